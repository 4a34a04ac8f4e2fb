import type { Labels } from '../../labels.ts'
import { lastText } from '../../schema/node-values.ts'
import type { Meaning } from '../meaning.ts'

declare module '../../evaluate/question.ts' {
  interface DirectiveFacts {
    labels?: Labels
  }
}

export const meaning: Meaning = {
  facts: (_nodes, own) => ({ labels: lastText(own, (node) => node.directives.__labels) }),
}
