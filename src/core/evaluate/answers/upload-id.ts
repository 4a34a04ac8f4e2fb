/** The ids that Daxwaz gives uploads. A host's own may look like any other text. */
export const UPLOAD_ID = /^[\da-f]{8}-[\da-f-]{27}$/

/** The nil UUID, which no upload has. A question that takes several files holds it alone in its list. */
export const PROMISED_FILE = '00000000-0000-0000-0000-000000000000'
