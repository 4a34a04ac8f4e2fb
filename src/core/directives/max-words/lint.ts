import { MOMENT_FORMATS } from '../../dates/moment.ts'
import { usesOf, type LintContext } from '../../lint/context.ts'
import { lintWarning, type FixableFinding } from '../../lint/finding.ts'
import { uploadOf } from '../is-upload/meaning.ts'

export function* checkMaxWords({ slots }: LintContext): Iterable<FixableFinding> {
  for (const { slot, value, pointer } of usesOf(slots, '__maxWords')) {
    const isPicked = slot.sure.some(
      ({ values, assertions }) => values !== undefined || Object.hasOwn(MOMENT_FORMATS, String(assertions.format)),
    )
    if (isPicked || uploadOf(slot.sure)) {
      const message = '"__maxWords" counts typed text, so it does nothing on a choice, a date or a file. Remove it.'
      yield lintWarning(pointer, 'ignored_option', message)
    }
    const longest = Math.min(...slot.sure.map(({ assertions }) => Number(assertions.maxLength ?? Infinity)))
    if (typeof value === 'number' && longest < 2 * value - 1) {
      const message = `${value} words cannot fit in a "maxLength" of ${longest}, so the counter promises too much. Raise "maxLength", or remove it.`
      yield lintWarning(pointer, 'ignored_option', message)
    }
  }
}
