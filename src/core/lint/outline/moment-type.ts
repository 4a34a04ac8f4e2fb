import { MOMENT_FORMATS, type MomentType, type PeriodType } from '../../dates/moment.ts'
import { member } from '../../json.ts'
import type { Slot } from './outline.ts'

const typeByFormat = (slot: Slot) =>
  slot.nodes
    .map((node) => member(MOMENT_FORMATS, String(node.assertions.format)) as MomentType | undefined)
    .find(Boolean)

export function periodTypeOf(slot: Slot): PeriodType | undefined {
  if (slot.nodes.some((node) => node.directives.__input === 'month')) return 'month'
  const stated = slot.nodes.map((node) => member(node.directives.__timeliness, 'type'))
  return typeByFormat(slot) ?? Object.values(MOMENT_FORMATS).find((type) => stated.includes(type))
}
