import { splitText } from '../split-text.ts'

const MAX_LENGTH = 31
const FORBIDDEN = /[\\/?*:[\]\p{Cc}\p{Cs}\ufffe\uffff]+/gu

/** Names that Excel takes: short, without its signs, and distinct whatever their case. */
export function sheetNames(wanted: string[]): string[] {
  // Excel keeps this name for a sheet of its own.
  const taken = new Set(['HISTORY'])
  return wanted.map((text) => {
    const allowed = text
      .replace(FORBIDDEN, ' ')
      .replace(/\s+/g, ' ')
      .replace(/^[' ]+/, '')
    for (let count = 1; ; count++) {
      const suffix = count > 1 ? ` (${count})` : ''
      const [start = ''] = splitText(allowed, MAX_LENGTH - suffix.length)
      const name = (start.replace(/[' ]+$/, '') || '_') + suffix
      if (taken.has(name.toUpperCase())) continue
      taken.add(name.toUpperCase())
      return name
    }
  })
}
