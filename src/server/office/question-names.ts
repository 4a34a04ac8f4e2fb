import { pointerKeys, readableName, UNDETERMINED, type Labels } from '../../core/runtime.ts'
import type { Field } from '../export/field.ts'

/** The labels on the way to a question. A row, which a counted pointer has as `*`, goes by its list's. */
export function questionNames(root: Field, pointer: string): Labels[] {
  const names: Labels[] = []
  let field = root
  for (const key of pointerKeys(pointer)) {
    field = key === '*' && field.kind === 'list' ? field.row(0) : field.member(key)
    if (key !== '*') names.push(field.labels ?? { [UNDETERMINED]: readableName(key) })
  }
  return names
}
