import { lastValue } from '../../schema/node-values.ts'
import type { Meaning } from '../meaning.ts'

declare module '../../evaluate/question.ts' {
  interface QuestionKinds {
    month: true
  }
  interface DirectiveFacts {
    /** `phone`, `iban` or `month`, unless the author misspelt it. */
    input?: unknown
  }
}

export const meaning: Meaning = {
  facts: (nodes) => ({ input: lastValue(nodes, (node) => node.directives.__input) }),
  kind: ({ input }) => (input === 'month' ? input : undefined),
}
