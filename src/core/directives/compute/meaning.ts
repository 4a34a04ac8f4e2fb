import { lastValue } from '../../schema/node-values.ts'
import type { Meaning } from '../meaning.ts'

declare module '../../evaluate/question.ts' {
  interface DirectiveFacts {
    /** The expression that gives its answer, as written. */
    compute?: unknown
  }
}

export const meaning: Meaning = {
  facts: (nodes) => ({ compute: lastValue(nodes, (node) => node.directives.__compute) }),
  // A computed list is one answer, and has no rows to fill in.
  listFacts: ({ compute }) => (compute ? { hasLinkedChoices: true } : {}),
}
