import { isRecord } from '../../core/runtime.ts'
import { indented } from './lines.ts'

const WIDTH = 90
/** What an author goes on adding to gets a line for each entry from the start. */
const GROWS = /"(type|fields|__metadata|__enumLabels)":/

const isContainer = (value: unknown): value is object => typeof value === 'object' && value !== null

export function inlineJson(value: unknown): string {
  if (Array.isArray(value)) return `[${value.map(inlineJson).join(', ')}]`
  if (!isRecord(value)) return JSON.stringify(value)
  const entries = Object.entries(value).map(([key, inner]) => jsonEntry(key, inner))
  return entries.length > 0 ? `{ ${entries.join(', ')} }` : '{}'
}

/** An entry of an object, or of a list if there is no `key`. It stays on one line unless a `unit` of indentation is given. */
export function jsonEntry(key: string | undefined, value: unknown, unit?: string): string {
  const name = key === undefined ? '' : `${JSON.stringify(key)}: `
  const line = name + inlineJson(value)
  const entries = isContainer(value) ? Object.entries(value) : []
  const isLong = line.length > WIDTH && entries.some(([, inner]) => isContainer(inner))
  if (unit === undefined || entries.length === 0 || !(isLong || GROWS.test(line))) return line
  const isList = Array.isArray(value)
  const lines = entries.map(([inner, part]) => `\n${jsonEntry(isList ? undefined : inner, part, unit)}`)
  return `${name}${isList ? '[' : '{'}${indented(lines.join(','), unit)}\n${isList ? ']' : '}'}`
}

/** In quotes, a text such as `true` or `12` stays text. */
export const yamlScalar = (value: unknown) =>
  typeof value === 'string' && /^(?!(true|false|null)$)[a-z_$][\w$-]*$/i.test(value) ? value : JSON.stringify(value)

/** An entry of a block, as `jsonEntry` is of brackets. */
export function yamlEntry(key: string | undefined, value: unknown): string {
  const lead = key === undefined ? '-' : `${yamlScalar(key)}:`
  if (!isContainer(value)) return `${lead} ${yamlScalar(value)}`
  if (Object.keys(value).length === 0) return `${lead} ${inlineJson(value)}`
  if (Array.isArray(value) && !value.some(isContainer)) return `${lead} [${value.map(yamlScalar).join(', ')}]`
  const lines = Object.entries(value).map(([inner, part]) => yamlEntry(Array.isArray(value) ? undefined : inner, part))
  return indented(lead + (key === undefined ? ' ' : '\n') + lines.join('\n'), '  ')
}
