import type { JsonObject } from '../../json.ts'
import { isLanguage, languageMeant, LANGUAGES } from '../../languages.ts'
import { childPointer } from '../../pointer.ts'
import { asKey, didYouMean } from '../nearest.ts'
import { lintError, quote, lintWarning, type FixableFinding } from '../finding.ts'
import { LANGUAGE_NAMES, REQUIRED_LANGUAGES } from '../../directives/options.ts'

const KEYS = `${LANGUAGES.slice(0, -1)
  .map((key) => quote(key))
  .join(', ')} and ${quote(LANGUAGES.at(-1))}`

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

export const damageIn = (text: string) => DAMAGE.find(([sign]) => sign.test(text))?.[1]

/** The texts of one `__labels`, `__hints` or message. */
export function* checkLabels(labels: JsonObject, at: string): Iterable<FixableFinding> {
  for (const [key, text] of Object.entries(labels)) {
    const pointer = childPointer(at, key)
    if (text === undefined) continue
    if (typeof text !== 'string') {
      yield lintError(pointer, 'invalid_directive', `${quote(key)} must be text in double quotes, not ${quote(text)}.`)
      continue
    }
    const damage = damageIn(text)
    if (damage)
      yield lintWarning(pointer, 'garbled_text', `This text ${damage}. Type it again, and keep the file in UTF-8.`)
    if (isLanguage(key)) continue
    const meant = languageMeant(key)
    const free = meant && labels[meant] === undefined ? meant : undefined
    const advice = didYouMean(free, `The keys are ${KEYS}.`)
    yield lintWarning(
      pointer,
      'unknown_language',
      `No citizen can choose the language ${quote(key)}. ${advice}`,
      asKey(free),
    )
  }
  const missing = REQUIRED_LANGUAGES.filter((key) => labels[key] === undefined || isBlank(labels[key]))
  if (missing.length > 0) {
    const names = missing.map((key) => `${LANGUAGE_NAMES[key]} ("${key}")`).join(' and ')
    yield lintError(
      at,
      'missing_language',
      `The text in ${names} is missing. Add ${missing.length > 1 ? 'them' : 'it'}.`,
    )
  }
}

const isBlank = (text: unknown) => typeof text === 'string' && text.trim() === ''
