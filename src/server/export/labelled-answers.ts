import { childPointer, isRecord, type Labels } from '../../core/runtime.ts'
import type { OfficeRecord } from '../submissions/office-record.ts'

/** An answer from a list, with the labels that it had when it was sent. In JSON it is the bare answer. */
export class LabelledAnswer {
  readonly value: unknown
  /** One for each entry of a multiple choice. */
  readonly labels: (Labels | undefined)[]

  constructor(value: unknown, labels: (Labels | undefined)[]) {
    this.value = value
    this.labels = labels
  }

  toJSON(): unknown {
    return this.value
  }
}

/** A submission's answers, in which each that came from a list is a `LabelledAnswer`. */
export function labelledAnswers({ answers, chosen }: Pick<OfficeRecord, 'answers' | 'chosen'>): unknown {
  function visit(value: unknown, pointer: string): unknown {
    const choices = chosen?.[pointer]
    const labelsOf = (entry: unknown) => choices?.find((choice) => choice.value === String(entry))?.labels
    if (choices) return new LabelledAnswer(value, [value].flat().map(labelsOf))
    if (Array.isArray(value)) return value.map((row, index) => visit(row, childPointer(pointer, index)))
    if (!isRecord(value)) return value
    return Object.fromEntries(
      Object.entries(value).map(([key, part]) => [key, visit(part, childPointer(pointer, key))]),
    )
  }
  return chosen ? visit(answers, '') : answers
}
