import { lastValue } from '../../schema/node-values.ts'
import type { Meaning } from '../meaning.ts'
import { countWords } from './count-words.ts'

declare module '../../evaluate/question.ts' {
  interface DirectiveFacts {
    maxWords?: number
  }
}

export const meaning: Meaning = {
  facts: (nodes) => ({ maxWords: Number(lastValue(nodes, (node) => node.directives.__maxWords)) || undefined }),
  judge: (value, { kind, maxWords: limit }) =>
    limit && kind === 'text' && countWords(String(value)) > limit
      ? { code: 'max_words', key: 'counter:maxWords', params: { limit } }
      : undefined,
}
