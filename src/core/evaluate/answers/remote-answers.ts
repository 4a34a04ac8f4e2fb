// What only a server can judge. The page and the server both ask here, so they check the same things.
import type { RemoteCheck } from '../../form.ts'
import { memoised } from '../../memoised.ts'
import { childPointer, parentPointer, pointerKeys } from '../../pointer.ts'
import { childNamed, type Question } from '../question.ts'
import type { Evaluation } from '../evaluation.ts'
import { PROMISED_FILE } from './upload-id.ts'
import { answeredRows } from './whole-answer.ts'
import { textOf } from '../../json.ts'

export const isCheckedRemotely = ({ spec }: Question) => Boolean(spec.check ?? spec.item?.check)

/** A computed answer has a value even in a group that nobody has answered, and which is therefore not sent. */
export function isSent(pointer: string, evaluation: Evaluation): boolean {
  const value = evaluation.questions.get(pointer)?.value
  return value !== undefined && value !== null && (pointer === '' || isSent(parentPointer(pointer), evaluation))
}

/** The checks that an answer needs, which are none until it passes its local rules. */
export function checksOf(question: Question, evaluation: Evaluation): (RemoteCheck & { value: unknown })[] {
  const { pointer, spec, value } = question
  if (!isCheckedRemotely(question) || evaluation.issues.has(pointer) || !isSent(pointer, evaluation)) return []
  // A promised file is checked when it comes.
  if (spec.upload && [value].flat().includes(PROMISED_FILE)) return []
  const each = spec.item?.check
  return [
    ...(spec.check ? [{ ...spec.check, value }] : []),
    ...(each ? [value].flat().map((entry) => ({ ...each, value: entry })) : []),
  ]
}

export function uploadIdsOf({ kind, value }: Question): string[] {
  return (kind === 'file' || kind === 'files') && value !== undefined && value !== null
    ? [value].flat().map(textOf)
    : []
}

/** The files that are really there, and not only promised. */
export const attachedIdsOf = (question: Question) => uploadIdsOf(question).filter((id) => id !== PROMISED_FILE)

/** A row cannot be left out of stored answers, and one promise does not meet a `minItems` of two. */
export const canBePromised = ({ role, spec }: Question) =>
  spec.upload?.later === true &&
  (role === 'property' || role === 'extra') &&
  spec.nodes.every(({ assertions }) => Number(assertions.minItems ?? 0) <= 1)

const cleanIndexes = memoised((rows: Question[]) => new Map(answeredRows(rows).map(({ name }, index) => [name, index])))

/** Where an answer is in the clean answers, which have no blank rows. */
export function cleanPointerOf({ pointer }: Question, { root }: Evaluation): string {
  let outer: Question | undefined = root
  const keys = pointerKeys(pointer).map((key) => {
    const indexes = outer?.kind === 'list' ? cleanIndexes(outer.children) : undefined
    outer = outer && childNamed(outer, key)
    return indexes?.get(key) ?? key
  })
  return childPointer('', ...keys)
}
