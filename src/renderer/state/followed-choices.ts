import { sameJson, type Choice, type Evaluation, type Question } from '../../core/runtime.ts'
import type { FieldMeta, FieldMetaMap } from './field-meta.ts'

type Followed = NonNullable<FieldMeta['followed']>

const chosenIn = ({ value }: Question): unknown[] => (value === undefined || value === null ? [] : [value].flat())

/** Where an entry stands now: with its source's new spelling, as it was, waiting for its source, or gone. */
function carried(entry: Followed[number], choices: Choice[], evaluation: Evaluation, typingIn?: string): Followed {
  const source = entry.source === undefined ? undefined : evaluation.questions.get(entry.source)
  const isSpelt = source !== undefined && !source.kind.startsWith('choice')
  const respelt =
    isSpelt &&
    source.value !== undefined &&
    choices.find(({ value }) => value === source.value || value === String(source.value))
  if (respelt) return [{ source: entry.source, value: respelt.value }]
  const kept = choices.find(({ value }) => value === entry.value)
  if (kept) return [{ source: kept.source, value: kept.value }]
  return isSpelt && entry.source === typingIn ? [{ source: entry.source, value: undefined }] : []
}

/**
 * The next `__enumFrom` answer that has to change because its source did. `edited` is the question that the citizen
 * has just typed in; emptying a source only lets go of its choice once they have moved on from it.
 */
export function nextCorrection(
  evaluation: Evaluation,
  marks: FieldMetaMap,
  edited?: string,
): { question: Question; typed: unknown } | undefined {
  for (const [pointer, { choices }] of evaluation.links) {
    const question = evaluation.questions.get(pointer)
    if (!choices || !question) continue
    const chosen = chosenIn(question)
    const mark = marks.at(pointer)
    if (chosen.length === 0 && !mark.followed?.length) continue

    const known = mark.followed ?? []
    const isCurrent = sameJson(
      known.flatMap(({ value }) => value ?? []),
      chosen,
    )
    const followed = (isCurrent ? known : chosen.map((value) => ({ value }))).flatMap((entry) =>
      carried(entry, choices, evaluation, edited),
    )
    const values = [...new Set(followed.flatMap(({ value }) => value ?? []))]
    if (!sameJson(followed, known)) marks.set(pointer, { followed })
    if (sameJson(values, chosen)) continue
    marks.set(pointer, { cleared: values.length < chosen.length })
    return { question, typed: question.kind === 'choices' ? values : (values[0] ?? '') }
  }
  return undefined
}
