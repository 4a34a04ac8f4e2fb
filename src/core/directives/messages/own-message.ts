import type { Issue, QuestionSpec } from '../../evaluate/question.ts'
import { member } from '../../json.ts'
import type { Labels } from '../../labels.ts'
import { lastText } from '../../schema/node-values.ts'

/** The author's words for an issue. Those for `required` serve for a missing answer, whichever keyword demands it. */
export function ownMessage({ code, key }: Issue, spec: QuestionSpec | undefined): Labels | undefined {
  const nodes = [spec?.item, spec].flatMap((part) => part?.nodes ?? [])
  const messageFor = (name: string) => lastText(nodes, (node) => member(node.directives.__messages, name))
  return messageFor(code) ?? (key.startsWith('required') ? messageFor('required') : undefined)
}
