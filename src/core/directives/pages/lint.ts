import { isRecord } from '../../json.ts'
import { usesOf, type LintContext } from '../../lint/context.ts'
import type { FixableFinding } from '../../lint/finding.ts'
import { checkMarkdown } from '../../lint/markdown.ts'
import { childPointer } from '../../pointer.ts'

export function* checkPages({ root }: LintContext): Iterable<FixableFinding> {
  for (const { value, pointer } of usesOf([root], '__pages')) {
    if (!isRecord(value)) continue
    for (const [page, labels] of Object.entries(value)) yield* checkMarkdown(labels, childPointer(pointer, page))
  }
}
