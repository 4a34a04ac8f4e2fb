/** Direction marks, embeddings, isolates and the byte-order mark. The joiners U+200C and U+200D spell words, and stay. */
const INVISIBLE = /[\u061c\u200b\u200e\u200f\u202a-\u202e\u2066-\u2069\ufeff]/g

export function cleanText(text: string): string {
  return text.replace(INVISIBLE, '').normalize('NFC').trim()
}

/** ٠–٩ and ۰–۹ as 0–9. Both runs start at a multiple of 16. */
export function latinDigits(text: string): string {
  return text.replace(/[٠-٩۰-۹]/g, (digit) => String(digit.charCodeAt(0) % 16))
}
