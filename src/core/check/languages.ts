import type { JsonObject } from '../json.ts'
import { isLanguage, matchLanguage, type Language } from '../languages.ts'
import { childPointer } from '../pointer.ts'
import { asKey, didYouMean } from './nearest.ts'
import { error, quote, warning, type Problem } from './problem.ts'
import { LANGUAGE_NAMES, REQUIRED_LANGUAGES } from './vocabulary.ts'

const OTHER_NAMES: [RegExp, Language][] = [
  [/^(sorani|kurdish|kur?|krd|c[kb]{1,2})$/, 'ckb'],
  [/^(ba[h]?dini|behdini|kurmanji|n[kb]{1,2})$/, 'nkb'],
  [/^(arabic|ar[ab])$/, 'ar'],
  [/^(english|eng)$/, 'en'],
]

/** What a wrong encoding leaves behind, which no later reading can undo. */
const DAMAGE: [RegExp, string][] = [
  [/\ufffd/, 'has � in place of letters: it was once read in the wrong encoding'],
  [
    /\?\?\?|^[\s?]*\?\?[\s?]*$|[\u0621-\u06d5]\?+[\u0621-\u06d5]/,
    'has ? in place of letters: it was once saved in a code page that lacks them',
  ],
  [
    /(?:[Ø-Û][\u0080-\u00bf\u0152-\u02dc\u2013-\u2122]){2}|[طظ][§-ª¬-¹„…†‡ˆ‰][طظعغ\u00db]/,
    'is garbled: it is UTF-8 that was once read as a Windows code page',
  ],
]

/** The texts of one `__labels`, `__hints` or message. */
export function* checkLabels(labels: JsonObject, at: string): Iterable<Problem> {
  for (const [key, text] of Object.entries(labels)) {
    const pointer = childPointer(at, key)
    if (text === undefined) continue
    if (typeof text !== 'string') {
      yield error(pointer, 'invalid_directive', `${quote(key)} must be text in double quotes, not ${quote(text)}.`)
      continue
    }
    const damage = DAMAGE.find(([sign]) => sign.test(text))?.[1]
    if (damage)
      yield warning(pointer, 'garbled_text', `This text ${damage}. Type it again, and keep the file in UTF-8.`)
    if (isLanguage(key)) continue
    const meant = languageMeant(key)
    const free = meant && labels[meant] === undefined ? meant : undefined
    const advice = didYouMean(free, 'The keys are "ckb", "nkb", "ar" and "en".')
    yield warning(
      pointer,
      'unknown_language',
      `No citizen can choose the language ${quote(key)}. ${advice}`,
      asKey(free),
    )
  }
  const missing = REQUIRED_LANGUAGES.filter((key) => labels[key] === undefined || isBlank(labels[key]))
  if (missing.length > 0) {
    const names = missing.map((key) => `${LANGUAGE_NAMES[key]} ("${key}")`).join(' and ')
    yield error(at, 'missing_language', `The text in ${names} is missing. Add ${missing.length > 1 ? 'them' : 'it'}.`)
  }
}

const isBlank = (text: unknown) => typeof text === 'string' && text.trim() === ''

function languageMeant(key: string): Language | undefined {
  const name = key.trim().toLowerCase()
  return matchLanguage([name.replace('_', '-')]) ?? OTHER_NAMES.find(([names]) => names.test(name))?.[1]
}
