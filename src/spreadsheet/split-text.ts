/** The most UTF-16 units that Excel keeps in a cell. */
export const MAX_CELL_LENGTH = 32_767

/** Pieces of at most `length` units, with no surrogate pair or CRLF parted. */
export function splitText(text: string, length: number): string[] {
  const pieces: string[] = []
  for (let start = 0, end; start < text.length; start = end) {
    end = start + length
    if (/^([\ud800-\udbff][\udc00-\udfff]|\r\n)$/.test(text.slice(end - 1, end + 1))) end--
    pieces.push(text.slice(start, end))
  }
  return pieces
}
