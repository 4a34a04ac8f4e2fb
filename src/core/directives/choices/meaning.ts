import { isRecord } from '../../json.ts'
import type { SchemaNode } from '../../schema/node.ts'
import type { Meaning } from '../meaning.ts'

export interface ChoiceSource {
  /** The schema pointer of the node that carries the directive. */
  rule: string
  list?: string
  /** It is `true` in the copy of a form that browsers get. */
  api?: string | true
  /** Selectors by column. */
  filter?: Record<string, string>
}

declare module '../../evaluate/question.ts' {
  interface DirectiveFacts {
    choiceSource?: ChoiceSource
  }
}

export function choiceSourceOf(nodes: SchemaNode[]): ChoiceSource | undefined {
  const node = nodes.findLast(({ directives }) => isRecord(directives.__choices))
  return node && { ...(node.directives.__choices as object), rule: node.pointer }
}

const factsOf = (choiceSource?: ChoiceSource) => (choiceSource ? { choiceSource, hasLinkedChoices: true } : {})

export const meaning: Meaning = {
  facts: (nodes) => factsOf(choiceSourceOf(nodes)),
  listFacts: (list, item) => factsOf(item.choiceSource ?? list.choiceSource),
}
