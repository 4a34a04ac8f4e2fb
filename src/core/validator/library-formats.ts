import { fullFormats } from 'ajv-formats/dist/formats.js'

/** The formats that are checked. `time` is a time of day in the form's zone, so it needs no offset. */
export const FORMATS = { ...fullFormats, time: fullFormats['iso-time'] }
