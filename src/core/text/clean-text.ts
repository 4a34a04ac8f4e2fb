const LINE_BREAK = /\r\n?|[\v\f\x85\u2028\u2029]/g

/**
 * Control characters, halves of a surrogate pair, direction marks, embeddings, isolates, the soft hyphen and the
 * byte-order mark. The joiners U+200C and U+200D spell words, and stay.
 */
const INVISIBLE = /[^\P{Cc}\n]|[\p{Cs}\xad\u061c\u200b\u200e\u200f\u202a-\u202e\u2060\u2066-\u2069\ufeff]/gu

/** No language stacks more than 30 marks (Unicode's stream-safe limit), and `normalize` is quadratic in their number. */
const MOST_MARKS = 30

function normalized(text: string): string {
  let [result, done] = ['', 0]
  for (const { 0: marks, index } of text.matchAll(/\p{M}{2,}/gu)) {
    if (marks.length <= MOST_MARKS || [...marks.slice(0, 4 * MOST_MARKS)].length <= MOST_MARKS) continue
    result += text.slice(done, index).normalize('NFC') + marks
    done = index + marks.length
  }
  return result + text.slice(done).normalize('NFC')
}

/** Printable ASCII and bare Arabic-script letters and digits, which none of the steps would change. */
const NEEDS_CLEANING = /[^\n -~\u0621-\u064a\u0660-\u0669\u0679-\u06d3\u06d5]/

export function cleanText(text: string): string {
  if (!NEEDS_CLEANING.test(text)) return text.trim()
  return normalized(text.replace(LINE_BREAK, '\n').replaceAll('\t', ' ').replace(INVISIBLE, '')).trim()
}

/** ٠–٩, ۰–۹ and ０–９ as 0–9. Each run starts at a multiple of 16. */
export function latinDigits(text: string): string {
  return text.replace(/[٠-٩۰-۹０-９]/g, (digit) => String(digit.charCodeAt(0) % 16))
}

/** The quotes, dashes and spaces that phones and word processors put in, as the keys that were pressed. */
export function plainPunctuation(text: string): string {
  return text
    .replace(/[‘’‚‛ʻʼ′´]/g, "'")
    .replace(/[“”„‟″«»]/g, '"')
    .replace(/[\p{Pd}−]/gu, '-')
    .replace(/\p{Zs}/gu, ' ')
    .replaceAll('…', '...')
}

/** Letters that Unicode does not decompose, under the letters that are typed for them on another keyboard. */
const VARIANTS = {
  i: 'ı',
  o: 'ø',
  d: 'đð',
  l: 'ł',
  h: 'ħ',
  e: 'ə',
  ss: 'ß',
  ae: 'æ',
  oe: 'œ',
  th: 'þ',
  σ: 'ς',
  ا: 'ٱ',
  ی: 'يىێېے',
  ک: 'كڪ',
  ه: 'ەةھہۃ',
  و: 'ۆۇۊ',
  ل: 'ڵ',
  ر: 'ڕڒ',
}
const PLAIN_LETTERS = new Map(
  Object.entries(VARIANTS).flatMap(([plain, variants]) => [...variants].map((variant) => [variant, plain])),
)

/** For matching only: evens out case, accents, ligatures, spacing, and what differs between keyboards. */
export function foldLetters(text: string): string {
  // Marks go first as well, so that `normalize` never meets a pile of them.
  return latinDigits(plainPunctuation(text).replace(/\p{M}/gu, '').normalize('NFKD'))
    .toLowerCase()
    .replace(/[\p{M}\p{Cf}\s.'"ـ-]/gu, '')
    .replace(/[^ -~]/g, (letter) => PLAIN_LETTERS.get(letter) ?? letter)
}
