import type { DestinationStream } from 'pino'
import { isRecord, type JsonObject } from '../core/runtime.ts'

const PREFIXES: Record<string, string> = { warn: 'Warning: ', error: 'Error: ', fatal: 'Error: ' }
const FOR_MACHINES = new Set(['level', 'time', 'pid', 'hostname', 'reqId', 'msg', 'version'])

/**
 * Puts the log's JSON lines into words. With `isBrief` it keeps to what needs a person: warnings and errors, and any
 * line that carries `warnings`.
 */
export function terminalLog(terminal: DestinationStream, isBrief: boolean): DestinationStream {
  return {
    write(line) {
      const entry = JSON.parse(line) as JsonObject
      const hasWarnings = Array.isArray(entry.warnings) && entry.warnings.length > 0
      const prefix = PREFIXES[hasWarnings ? 'warn' : String(entry.level)]
      if (isBrief && !prefix) return
      const [first = '', ...rest] = describeEntry(entry).map(withoutControls)
      terminal.write(`${[(prefix ?? '') + first, ...rest].join('\n  ')}\n`)
    },
  }
}

/** A path or a provider's reply could otherwise move the cursor, or pass for a line of ours. */
const withoutControls = (text: string) => text.replace(/\p{Cc}/gu, ' ')

function describeEntry(entry: JsonObject): string[] {
  if (entry.msg === 'request') return [`${[entry.method, entry.path, entry.status, entry.ms].join(' ')} ms`]
  const details = Object.entries(entry).filter(([name]) => !FOR_MACHINES.has(name))
  const brief = details.filter(([, value]) => typeof value !== 'object')
  const below = details.flatMap(([name, value]) => {
    if (name === 'err' && isRecord(value)) return describeFailure(value)
    return typeof value === 'object' && value !== null ? [value].flat().map(inWords) : []
  })
  return [String(entry.msg) + (brief.length > 0 ? ` (${inWords(Object.fromEntries(brief))})` : ''), ...below]
}

function describeFailure({ message, stack }: JsonObject): string[] {
  const frames = typeof stack === 'string' ? stack.split('\n').filter((line) => /^\s+at /.test(line)) : []
  return [String(message), ...frames]
}

function inWords(value: unknown): string {
  if (Array.isArray(value)) return value.map(inWords).join(', ')
  if (!isRecord(value)) return String(value)
  return Object.entries(value)
    .map(([name, inner]) => `${name}: ${inWords(inner)}`)
    .join(', ')
}
