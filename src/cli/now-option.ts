import { readNow } from '../core/tooling.ts'
import { UsageError } from './command-line.ts'

export function readNowOption(text: string | undefined, zone: string): Date | undefined {
  if (text === undefined) return undefined
  const now = readNow(text, zone)
  if (!now) throw new UsageError(`--now must be a real ISO date or time, such as 2027-03-21T09:00, not "${text}".`)
  return now
}
