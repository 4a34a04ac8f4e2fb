import { stringsOf } from '../../json.ts'
import { lastValue } from '../../schema/node-values.ts'
import type { Meaning } from '../meaning.ts'

declare module '../../evaluate/question.ts' {
  interface DirectiveFacts {
    /** The selectors of the answers that it takes its choices from. */
    enumFrom?: string[]
  }
}

const factsOf = (enumFrom: string[] | undefined) => (enumFrom ? { enumFrom, hasLinkedChoices: true } : {})

export const meaning: Meaning = {
  facts(nodes) {
    const written = lastValue(nodes, (node) => node.directives.__enumFrom)
    return factsOf(written === undefined ? undefined : stringsOf([written].flat()))
  },
  listFacts: (list, item) => factsOf(item.enumFrom ?? list.enumFrom),
}
