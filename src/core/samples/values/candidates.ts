import { tightest } from '../../evaluate/spec/spec.ts'
import { listOf } from '../../json.ts'
import { sampleUploadId } from '../sample-upload.ts'
import { choices, selections } from './choices.ts'
import { moments } from './moments.ts'
import { numbers } from './numbers.ts'
import type { Prompt } from './prompt.ts'
import { texts } from './texts.ts'

function* typedValues(prompt: Prompt): Generator<unknown> {
  const { spec, tests } = prompt
  const { kind, types } = spec
  const [first, ...rest] = spec.nodes.flatMap((node) => listOf(node.source.examples))
  if (first !== undefined) yield* [first, ...rest]
  const guesses =
    kind === 'date' || kind === 'time' || kind === 'datetime' || kind === 'month'
      ? moments(prompt, kind)
      : kind === 'number'
        ? numbers(prompt)
        : texts(prompt)
  // The plainest guess goes ahead of the values that conditions name, and those ahead of the many others.
  const plainest = guesses.next()
  if (!plainest.done) yield plainest.value
  for (const node of tests) yield* (node.values ?? []).slice(0, 3)
  yield* spec.suggestions.slice(0, 3)
  yield* guesses
  if (kind === 'text' && types?.some((type) => type === 'number' || type === 'integer')) yield* numbers(prompt)
}

/** Answers to try for a question with one control, the most natural first. */
export function candidates(prompt: Prompt): Iterable<unknown> {
  const { spec, serial } = prompt
  switch (spec.kind) {
    case 'choice':
    case 'tick':
      return choices(prompt)
    case 'choices':
      return selections(prompt)
    case 'file':
      return [sampleUploadId(serial * 1000)]
    case 'files': {
      const least = Math.min(Math.max(1, tightest(spec, 'minItems') ?? 1), 998)
      const ids = (length: number) => Array.from({ length }, (_, index) => sampleUploadId(serial * 1000 + index))
      return [ids(least), ids(least + 1)]
    }
    default:
      return typedValues(prompt)
  }
}
