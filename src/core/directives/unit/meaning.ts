import type { Labels } from '../../labels.ts'
import { lastText } from '../../schema/node-values.ts'
import type { Meaning } from '../meaning.ts'

declare module '../../evaluate/question.ts' {
  interface DirectiveFacts {
    unit?: Labels
  }
}

export const meaning: Meaning = {
  facts: (nodes) => ({ unit: lastText(nodes, (node) => node.directives.__unit) }),
}
