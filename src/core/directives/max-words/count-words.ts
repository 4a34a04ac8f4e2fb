/** Arabic-script text often has no space after a comma. Before a digit, one may group thousands. */
const BETWEEN_WORDS = /\s|[,;،؛؟](?!\p{Nd})/u
/** The tatweel only stretches a line, although Unicode calls it a letter. */
const LETTER_OR_DIGIT = /(?!ـ)[\p{L}\p{N}]/u

/** Counts the words of clean text. A zero-width non-joiner is inside a word, and punctuation alone is none. */
export function countWords(text: string): number {
  return text.split(BETWEEN_WORDS).filter((part) => LETTER_OR_DIGIT.test(part)).length
}
