import type { Labels } from '../../labels.ts'
import { lastText } from '../../schema/node-values.ts'
import type { Meaning } from '../meaning.ts'

declare module '../../evaluate/question.ts' {
  interface DirectiveFacts {
    hints?: Labels
  }
}

export const meaning: Meaning = {
  facts: (_nodes, own) => ({ hints: lastText(own, (node) => node.directives.__hints) }),
}
