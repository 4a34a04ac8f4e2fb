import { usesOf, type LintContext } from '../../lint/context.ts'
import { lintWarning, type FixableFinding } from '../../lint/finding.ts'

export function* checkUnit({ slots }: LintContext): Iterable<FixableFinding> {
  for (const { slot, pointer } of usesOf(slots, '__unit')) {
    const isNumber = slot.types.has('number') || slot.types.has('integer')
    if (isNumber && slot.sure.some((node) => node.values))
      yield lintWarning(pointer, 'ignored_option', '"__unit" is not shown beside choices. Put it in "__enumLabels".')
  }
}
