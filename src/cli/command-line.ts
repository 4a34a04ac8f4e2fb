import { parseArgs, type ParseArgsConfig } from 'node:util'
import { describeError } from '../server/errors.ts'

/** The command was called wrongly, which exits with 2. */
export class UsageError extends Error {}

type Known = ParseArgsConfig['options']
type CommandLine<Options extends Known> = ReturnType<typeof parseArgs<{ allowPositionals: true; options: Options }>>

export function readCommandLine<const Options extends Known>(args: string[], options: Options): CommandLine<Options> {
  try {
    return parseArgs({ args, allowPositionals: true, options })
  } catch (error) {
    throw new UsageError(describeError(error))
  }
}

/** Prints the help if it was asked for, whatever else is on the line. */
export function showsHelp(args: string[], help: string): boolean {
  const isAsked = args.includes('--help') || args.includes('-h')
  if (isAsked) console.log(help)
  return isAsked
}

export function oneOf<Value extends string>(flag: string, given: string, allowed: readonly Value[]): Value {
  const value = allowed.find((option) => option === given)
  if (value === undefined) throw new UsageError(`${flag} must be one of ${allowed.join(', ')}, not "${given}".`)
  return value
}
