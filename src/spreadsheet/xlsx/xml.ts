export const XML_HEAD = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n'
export const SHEET_NAMESPACE = 'http://schemas.openxmlformats.org/spreadsheetml/2006/main'

const ENTITIES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' }

// What XML forbids or would turn into a line feed, and an underscore that a reader would take for such an escape.
// LibreOffice does so with fewer than four digits too.
const NEEDS_ESCAPE =
  /[^\t\n\x20-\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]|_(?=[xX][\da-fA-F]{1,4}(?:_|[^\t\n\x20-\ud7ff]))/gu

/** Any text, as ECMA-376's `ST_Xstring`. */
export function escapeText(text: string): string {
  return text
    .replace(NEEDS_ESCAPE, (unit) => `_x${unit.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}_`)
    .replace(/[&<>"]/g, (sign) => ENTITIES[sign] ?? sign)
}
