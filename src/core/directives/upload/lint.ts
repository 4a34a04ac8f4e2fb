import { usesOf, type LintContext } from '../../lint/context.ts'
import { findingsWith, type FixableFinding } from '../../lint/finding.ts'
import type { Slot } from '../../lint/outline/outline.ts'
import { member } from '../../json.ts'
import { childPointer } from '../../pointer.ts'
import { LIMITS } from '../../limits.ts'

export const CODES = ['over_file_limit', 'cannot_be_promised'] as const
const { lintError, lintWarning } = findingsWith<typeof CODES>()

export function* checkUpload({ slots }: LintContext): Iterable<FixableFinding> {
  for (const { slot, value, pointer } of usesOf(slots, '__upload')) {
    if (![slot, ...slot.rows, ...(slot.isRow && slot.parent ? [slot.parent] : [])].some(isUpload)) {
      yield lintError(
        pointer,
        'invalid_directive',
        '"__upload" only narrows an upload. Add "__isUpload": true beside it.',
      )
    }
    const list = slot.isRow ? slot.parent : slot
    if (member(value, 'later') === true && list?.nodes.some(({ assertions }) => Number(assertions.minItems) > 1)) {
      const message =
        'A promise counts as one file, so it is not offered here. Lower "minItems" to 1, or ask for each file by itself.'
      yield lintWarning(childPointer(pointer, 'later'), 'cannot_be_promised', message)
    }
    const maxBytes = member(value, 'maxBytes')
    if (typeof maxBytes === 'number' && maxBytes > LIMITS.fileBytes) {
      const message = `A server takes files of up to ${LIMITS.fileBytes} bytes unless its operator raises that. Lower this, or ask them to.`
      yield lintWarning(childPointer(pointer, 'maxBytes'), 'over_file_limit', message)
    }
  }
}

function isUpload(slot: Slot): boolean {
  return slot.nodes.some((node) => node.directives.__isUpload === true || node.assertions.format === 'data-url')
}
