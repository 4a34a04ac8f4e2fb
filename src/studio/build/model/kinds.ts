import { listedChoices, periodTypeOf, type JsonObject, type Slot } from '../../../core/tooling.ts'

const options = () => ({ type: 'string', enum: ['choice1', 'choice2'] })
const upload = { __isUpload: true }

/** What each kind of question starts as, in the order in which they are offered. */
export const TEMPLATES = {
  text: { type: 'string' },
  number: { type: 'number' },
  phone: { type: 'string', __metadata: { __input: 'phone' } },
  date: { type: 'string', format: 'date' },
  yesNo: { type: 'boolean' },
  choice: options(),
  choices: { type: 'array', uniqueItems: true, items: options() },
  file: { type: 'string', __metadata: upload },
  files: { type: 'array', items: { type: 'string' }, __metadata: upload },
  list: { type: 'array', items: { type: 'object', properties: {} } },
  group: { type: 'object', properties: {} },
  guidance: { type: 'null' },
  computed: { type: 'number', __metadata: { __compute: '0' } },
} satisfies Record<string, JsonObject>

export type NewKind = keyof typeof TEMPLATES

/** `other` is what the builder has no controls for. */
export type Kind = NewKind | 'form' | 'other'

const carries = (slot: Slot, ...directives: string[]) => directives.some((name) => slot.carriers(name).length > 0)
const isUpload = (slot: Slot) => slot.nodes.some((node) => node.directives.__isUpload === true)
const offersChoices = (slot: Slot) => listedChoices(slot).length > 0 || carries(slot, '__choices', '__enumFrom')

export function kindOf(slot: Slot): Kind {
  const types = new Set([...slot.types].map((type) => (type === 'integer' ? 'number' : type)))
  const [type] = types
  const isUnread = slot.declared.every((node) => node.never || (node.source.$ref !== undefined && !node.ref))
  if (isUnread || types.size > 1 || slot.name === '*') return 'other'
  if (carries(slot, '__compute')) return 'computed'
  if (type === undefined) return 'guidance'
  if (type === 'object') return 'group'
  if (type === 'boolean') return 'yesNo'
  if (type === 'array') return listKind(slot)
  if (offersChoices(slot)) return 'choice'
  if (type === 'number') return 'number'
  if (isUpload(slot)) return 'file'
  if (periodTypeOf(slot)) return 'date'
  return slot.nodes.some((node) => node.directives.__input === 'phone') ? 'phone' : 'text'
}

function listKind(slot: Slot): Kind {
  const [row, ...others] = slot.rows
  if (row?.name !== '[]' || others.length > 0) return 'other'
  if (isUpload(slot) || isUpload(row)) return 'files'
  return !row.types.has('object') && (offersChoices(slot) || offersChoices(row)) ? 'choices' : 'list'
}
