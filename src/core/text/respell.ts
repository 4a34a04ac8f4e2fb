import { cleanText, latinDigits, plainPunctuation } from './clean-text.ts'

type Passes = (text: string) => boolean

const MAX_CODE_LENGTH = 64

/** A leading dash may be a minus, and stays. */
const withoutGaps = (text: string) => text.slice(0, 1) + text.slice(1).replace(/[ -]/g, '')
const upper = (text: string) => text.replace(/[a-z]/g, (letter) => letter.toUpperCase())
const lower = (text: string) => text.replace(/[A-Z]/g, (letter) => letter.toLowerCase())

/** A name or an amount would pass with a letter or digit more, or one fewer. A code of fixed length would not. */
function hasFixedLength(code: string, passes: Passes): boolean {
  return [...code.matchAll(/\d+|\p{Lu}+|\p{L}+/gu)].every(({ 0: run, index }) => {
    const [before, after] = [code.slice(0, index + run.length), code.slice(index + run.length)]
    return !passes(before.slice(0, -1) + after) && !passes(before + run.slice(-1) + after)
  })
}

/** Another spelling of text that fails as typed, if one passes and can only mean the same. */
export function respell(text: string, passes: Passes, mayBeCode: boolean): string | undefined {
  const inLatinDigits = latinDigits(text)
  const plain = [...new Set([text, inLatinDigits])].map(plainPunctuation)
  const untried = (spellings: string[]) =>
    [...new Set(spellings)].filter((spelling) => spelling !== text && spelling === cleanText(spelling))
  const same = untried([inLatinDigits, ...plain]).find(passes)
  if (same !== undefined || !mayBeCode || text.length > MAX_CODE_LENGTH) return same
  const codes = [...plain, ...plain.map(withoutGaps)].flatMap((code) => [code, upper(code), lower(code)])
  return untried(codes).find((code) => passes(code) && hasFixedLength(code, passes))
}
