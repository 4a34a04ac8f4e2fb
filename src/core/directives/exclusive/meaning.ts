import type { QuestionSpec } from '../../evaluate/question.ts'
import { listOf, sameJson } from '../../json.ts'
import { lastValue } from '../../schema/node-values.ts'
import type { Meaning } from '../meaning.ts'

declare module '../../evaluate/question.ts' {
  interface DirectiveFacts {
    /** The choices that cannot go with any other. */
    exclusive?: unknown[]
  }
}

export const isExclusive = ({ exclusive }: QuestionSpec, value: unknown) =>
  exclusive?.some((choice) => sameJson(choice, value)) ?? false

export const meaning: Meaning = {
  listFacts: (list, item) => ({
    exclusive: listOf(lastValue([...item.nodes, ...list.nodes], (node) => node.directives.__exclusive)),
  }),
  judge: (value, spec) =>
    spec.exclusive && listOf(value).length > 1 && listOf(value).some((chosen) => isExclusive(spec, chosen))
      ? { code: 'exclusive', key: 'exclusive:notAlone' }
      : undefined,
}
