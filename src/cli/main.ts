#!/usr/bin/env node
import { errorCode, isForOperator } from '../server/errors.ts'
import { PACKAGE } from '../server/package-info.ts'
import { WrongCall } from './command-line.ts'

interface Command {
  summary: string
  /** Loaded on demand, so that checking a schema does not wait for the server's libraries. */
  load(): Promise<{ run(args: string[]): Promise<number> }>
}

const COMMANDS = new Map<string, Command>([
  ['serve', { summary: 'Serve a folder of forms to citizens', load: () => import('./serve.ts') }],
  ['check', { summary: 'Find what is wrong with schemas', load: () => import('./check.ts') }],
  ['validate', { summary: 'Judge a file of answers by a schema', load: () => import('./validate.ts') }],
  ['export', { summary: "Write a form's submissions as CSV or JSON lines", load: () => import('./export.ts') }],
  ['access', { summary: 'Invite users to a form, or find them', load: () => import('./access.ts') }],
  ['backup', { summary: 'Copy the SQLite database and the files while serving', load: () => import('./backup.ts') }],
])

const HELP = `Usage: daxwaz COMMAND [OPTIONS]

${[...COMMANDS].map(([name, { summary }]) => `  ${name.padEnd(10)}${summary}`).join('\n')}

  daxwaz COMMAND --help   The command's options
  daxwaz --version`

async function main([name = '', ...args]: string[]): Promise<number> {
  const command = COMMANDS.get(name)
  if (['--version', '-v'].includes(name) || (command && args.includes('--version'))) {
    console.log(PACKAGE.version)
    return 0
  }
  if (['--help', '-h', 'help'].includes(name)) {
    if (COMMANDS.has(args[0] ?? '')) return main([args[0] ?? '', '--help'])
    console.log(HELP)
    return 0
  }
  if (!command) {
    console.error(name ? `daxwaz: there is no command "${name}".\n\n${HELP}` : HELP)
    return 2
  }
  try {
    return await (await command.load()).run(args)
  } catch (error) {
    if (!(error instanceof WrongCall || isForOperator(error))) throw error
    console.error(`daxwaz ${name}: ${error.message}`)
    if (!(error instanceof WrongCall)) return 1
    console.error(`See daxwaz ${name} --help.`)
    return 2
  }
}

// A reader such as `head` may leave before the output ends.
process.stdout.on('error', (error) => {
  if (errorCode(error) === 'EPIPE') process.exit(0)
  throw error
})

process.exitCode = await main(process.argv.slice(2))
