import { usesOf, type LintContext } from '../../lint/context.ts'
import { lintError, quote, quoteAll, type FixableFinding } from '../../lint/finding.ts'
import { asKey, didYouMean } from '../../lint/nearest.ts'
import { isRecord } from '../../json.ts'
import { childPointer } from '../../pointer.ts'
import { listedChoices } from '../../lint/outline/slot-texts.ts'

/** Finds texts for choices that are not there. `verb` is what the directive does to a choice. */
export function* checkChoiceKeys(
  { slots, nearest }: LintContext,
  directive: string,
  verb: string,
): Iterable<FixableFinding> {
  for (const { slot, value, pointer } of usesOf(slots, directive)) {
    if (!isRecord(value)) continue
    const keys = new Set([
      ...listedChoices(slot).map(({ key }) => key),
      ...(slot.types.has('boolean') ? ['true', 'false'] : []),
    ])
    if (slot.nodes.some((node) => node.values?.includes(null))) keys.add('null')
    if (keys.size === 0) {
      yield lintError(
        pointer,
        'wrong_type',
        `"${directive}" ${verb} the values of an "enum", and there is none here. Add it, or move the directive.`,
      )
      continue
    }
    for (const key of Object.keys(value).filter((written) => !keys.has(written))) {
      const meant = nearest(key, keys)
      const message = `${quote(key)} is not one of the choices. ${didYouMean(meant, `They are ${quoteAll(keys)}.`)}`
      yield lintError(childPointer(pointer, key), 'unknown_choice', message, asKey(meant))
    }
  }
}
