import { isRecord, member, stringsOf, type JsonObject } from '../../json.ts'

const NO_OPTIONS: JsonObject = {}

/** RJSF's `ui:widget` names. Those that change nothing here are drawn by the question's usual widget. */
export const KNOWN_WIDGETS = `text textarea password email uri tel hidden radio select checkbox checkboxes updown range
  date datetime date-time alt-date alt-datetime time file files color`.split(/\s+/)

/** An option written either as `ui:name` or inside `ui:options`. */
export function uiOption(ui: JsonObject, name: string): unknown {
  if (ui === NO_OPTIONS) return undefined
  return ui[`ui:${name}`] ?? member(ui['ui:options'], name)
}

export function uiAt(ui: unknown, key: string | number): JsonObject {
  const inner = ui === NO_OPTIONS ? undefined : member(ui, key)
  return isRecord(inner) ? inner : NO_OPTIONS
}

export function rowUi(ui: JsonObject, index: number): JsonObject {
  if (!Array.isArray(ui.items)) return uiAt(ui, 'items')
  return index < ui.items.length ? uiAt(ui.items, index) : uiAt(ui, 'additionalItems')
}

/** Applies `ui:order`. Names that it leaves out go at its `*`, or last. */
export function inUiOrder<Named extends { name: string }>(members: Named[], ui: JsonObject): Named[] {
  const order = stringsOf(uiOption(ui, 'order'))
  if (order.length === 0) return members
  const positions = new Map(order.map((name, index) => [name, index]))
  const positionOf = ({ name }: Named) => positions.get(name) ?? positions.get('*') ?? order.length
  return [...members].sort((a, b) => positionOf(a) - positionOf(b))
}
