import { childPointer, member, sameJson, type Evaluation } from '../../core/runtime.ts'

interface Version {
  answers: unknown
  evaluation: Evaluation
}

const keysOf = (value: unknown) => (typeof value === 'object' && value !== null ? Object.keys(value) : [])

/**
 * Where two revisions differ, question by question and in the order of the page. It walks the stored answers, so one
 * that no question reads is not missed.
 */
export function changedPointers(before: Version, after: Version): string[] {
  const changed: string[] = []
  function compare(pointer: string, old: unknown, current: unknown): void {
    if (sameJson(old, current)) return
    const questions = [before, after].flatMap(({ evaluation }) => evaluation.questions.get(pointer) ?? [])
    const isOneQuestion = questions.length > 0 && questions.every(({ kind }) => kind !== 'group' && kind !== 'list')
    const hasOnlyParts = [old, current].every((value) => value === undefined || typeof value === 'object')
    const keys = new Set([...keysOf(current), ...keysOf(old)])
    if (isOneQuestion || !hasOnlyParts || keys.size === 0) changed.push(pointer)
    else for (const key of keys) compare(childPointer(pointer, key), member(old, key), member(current, key))
  }
  compare('', before.answers, after.answers)

  const onPage = new Set([...after.evaluation.questions.keys(), ...before.evaluation.questions.keys()])
  const places = new Map([...onPage].map((pointer, index) => [pointer, index]))
  return changed.sort((a, b) => (places.get(a) ?? places.size) - (places.get(b) ?? places.size))
}
