import type { Slot } from './outline.ts'

export const isText = (slot: Slot) => slot.types.has('string')
export const isSingle = (slot: Slot) => [...slot.types].some((type) => type !== 'object' && type !== 'array')

export const oneOrListOf = (test: (slot: Slot) => boolean) => (slot: Slot) =>
  test(slot) || (slot.types.has('array') && slot.rows.every(test))

export function describeType(slot: Slot): string {
  const [row] = slot.rows
  if (slot.types.has('array') && row) return `a list of ${[...row.types][0] ?? 'null'}s`
  return [...slot.types].map((type) => `${/^[aio]/.test(type) ? 'an' : 'a'} ${type}`).join(' or ') || 'null'
}
