import { lastValue } from '../../schema/node-values.ts'
import type { Meaning } from '../meaning.ts'

declare module '../../evaluate/question.ts' {
  interface DirectiveFacts {
    /** As it is written. A condition may add or replace it. */
    guidance?: unknown
  }
}

export const meaning: Meaning = {
  facts: (nodes) => ({ guidance: lastValue(nodes, (node) => node.directives.__guidance) }),
}
