// Between the answers as typed, and the plain `formData` that RJSF's fields read and write.
import { isBoxes, isRecord, listOf, member, sameJson, wrapWithPicks, type Question } from '../../../core/runtime.ts'

/** Text stays as it was typed, since a controlled box that got it back trimmed could never take a space. */
export function formDataOf(question: Question): unknown {
  const { kind, typed, value, children } = question
  if (kind === 'list') return children.map(formDataOf)
  if (kind === 'group') {
    const entries = children.map((child) => [child.name, formDataOf(child)] as const)
    return Object.fromEntries(entries.filter(([, data]) => data !== undefined))
  }
  if (typed === '' || typed === null) return undefined
  if (isBoxes(typed)) return typeof value === 'string' ? value : undefined
  return kind === 'number' && String(value) === typed ? value : typed
}

/**
 * The typed answer after a field has given new `formData`. Whatever it left unchanged stays as it was typed, as do
 * answers that do not apply just now, which it never saw.
 */
export function typedFrom(question: Question, data: unknown): unknown {
  const { kind, children, typed } = question
  const storedFrom = (child: Question | undefined, part: unknown) => {
    if (!child) return part
    return sameJson(part, formDataOf(child)) ? child.stored : wrapWithPicks(child, typedFrom(child, part))
  }
  if (kind === 'list') return listOf(data).map((row, index) => storedFrom(children[index], row) ?? null)
  if (kind !== 'group') return data === undefined || Number.isNaN(data) ? '' : data
  return {
    ...(isRecord(typed) && typed),
    ...(isRecord(data) && data),
    ...Object.fromEntries(children.map((child) => [child.name, storedFrom(child, member(data, child.name))])),
  }
}

/** A copy of `data` with `value` at `path`. */
export function withValueAt(data: unknown, [key, ...rest]: string[], value: unknown): unknown {
  if (key === undefined) return value
  if (!Array.isArray(data)) return { ...(isRecord(data) && data), [key]: withValueAt(member(data, key), rest, value) }
  const rows = [...listOf(data)]
  rows[Number(key)] = withValueAt(rows[Number(key)], rest, value)
  return rows
}
