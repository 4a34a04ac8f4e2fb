/** Direction marks, embeddings, isolates and the byte-order mark. The joiners U+200C and U+200D spell words, and stay. */
const INVISIBLE = /[\u061c\u200b\u200e\u200f\u202a-\u202e\u2066-\u2069\ufeff]/g

export function cleanText(text: string): string {
  return text.replace(INVISIBLE, '').normalize('NFC').trim()
}

/** ٠–٩ and ۰–۹ as 0–9. Both runs start at a multiple of 16. */
export function latinDigits(text: string): string {
  return text.replace(/[٠-٩۰-۹]/g, (digit) => String(digit.charCodeAt(0) % 16))
}

/** For matching only: evens out case, accents, spacing, and what differs between Arabic and Kurdish keyboards. */
export function foldLetters(text: string): string {
  return latinDigits(text)
    .toLowerCase()
    .normalize('NFD')
    .replace(/\p{M}|[\s.ـ\u200c]/gu, '')
    .replace(/[يىێ]/g, 'ی')
    .replace(/ك/g, 'ک')
    .replace(/[ەةھ]/g, 'ه')
    .replace(/ۆ/g, 'و')
    .replace(/ڵ/g, 'ل')
    .replace(/ڕ/g, 'ر')
}
