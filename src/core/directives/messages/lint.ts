import { isRecord } from '../../json.ts'
import { usesOf, type LintContext } from '../../lint/context.ts'
import { lintError, quote, type FixableFinding } from '../../lint/finding.ts'
import { asKey, didYouMean } from '../../lint/nearest.ts'
import { childPointer } from '../../pointer.ts'
import { ERROR_CODES } from './error-codes.ts'

/** Messages for errors that do not exist. */
export function* checkErrorCodes({ slots, nearest }: LintContext): Iterable<FixableFinding> {
  for (const { value, pointer } of usesOf(slots, '__messages')) {
    for (const code of Object.keys(isRecord(value) ? value : {})) {
      if (ERROR_CODES.includes(code)) continue
      const meant = nearest(code, ERROR_CODES)
      const message = `No error has the code ${quote(code)}. ${didYouMean(meant, `The codes are ${ERROR_CODES.join(', ')}.`)}`
      yield lintError(childPointer(pointer, code), 'unknown_option', message, asKey(meant))
    }
  }
}
