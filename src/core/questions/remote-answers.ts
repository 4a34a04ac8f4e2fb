// What only a server can judge. The page and the server both ask here, so they check the same things.
import type { RemoteCheck } from '../form.ts'
import { childPointer, pointerKeys } from '../pointer.ts'
import { childNamed } from './conditions.ts'
import type { Evaluation } from './evaluate.ts'
import type { Question } from './question.ts'

export const isCheckedRemotely = ({ spec }: Question) => Boolean(spec.check ?? spec.item?.check)

/** The checks that an answer needs, which are none until it passes its local rules. */
export function checksOf(
  { pointer, spec, value }: Question,
  { issues }: Evaluation,
): (RemoteCheck & { value: unknown })[] {
  if (value === undefined || value === null || issues.has(pointer)) return []
  const each = spec.item?.check
  return [
    ...(spec.check ? [{ ...spec.check, value }] : []),
    ...(each ? [value].flat().map((entry) => ({ ...each, value: entry })) : []),
  ]
}

export function uploadIdsOf({ kind, value }: Question): string[] {
  return kind.startsWith('file') && value !== undefined && value !== null ? [value].flat().map(String) : []
}

/** Where an answer is in the clean answers, which have no blank rows. */
export function cleanPointerOf({ pointer }: Question, { root }: Evaluation): string {
  let outer: Question | undefined = root
  const keys = pointerKeys(pointer).map((key) => {
    const earlierRows = outer?.kind === 'list' ? outer.children.slice(0, Number(key)) : undefined
    outer = outer && childNamed(outer, key)
    return earlierRows?.filter((row) => row.value !== undefined).length ?? key
  })
  return childPointer('', ...keys)
}
