#!/usr/bin/env node
import { limitHeapGrowth } from '../server/heap-growth.ts'
import { errorCode, isForOperator } from '../server/errors.ts'
import { PACKAGE } from '../server/package-info.ts'
import { UsageError } from './command-line.ts'

interface Command {
  summary: string
  /** Loaded on demand, so that checking a schema does not wait for the server's libraries. */
  load(): Promise<{ run(args: string[]): Promise<number> }>
}

function loadServe() {
  // Loading the server's code is enough to make the heap grow.
  limitHeapGrowth()
  return import('./serve.ts')
}

const COMMANDS = new Map<string, Command>([
  ['serve', { summary: 'Serve a folder of forms to citizens', load: loadServe }],
  ['check', { summary: 'Find what is wrong with schemas', load: () => import('./check.ts') }],
  ['validate', { summary: 'Judge a file of answers by a schema', load: () => import('./validate.ts') }],
  ['sample', { summary: 'Make valid answers for every path of a form', load: () => import('./sample.ts') }],
  ['test', { summary: 'Run the test cases beside forms', load: () => import('./test.ts') }],
  ['diff', { summary: 'Say what a change to a form does to drafts and exports', load: () => import('./diff.ts') }],
  ['texts', { summary: "Translate a form's texts in a spreadsheet", load: () => import('./texts.ts') }],
  ['export', { summary: "Write a form's submissions as xlsx, CSV or JSON lines", load: () => import('./export.ts') }],
  ['access', { summary: 'Invite users to a form, or find them', load: () => import('./access.ts') }],
  ['webhooks', { summary: 'List the webhooks that failed, or send them again', load: () => import('./webhooks.ts') }],
  ['backup', { summary: 'Copy the SQLite database and the files while serving', load: () => import('./backup.ts') }],
  ['person', { summary: 'Show or erase all that is held about a user', load: () => import('./person.ts') }],
  ['move', { summary: 'Copy a SQLite installation to PostgreSQL and S3', load: () => import('./move.ts') }],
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
    if (!(error instanceof UsageError || isForOperator(error))) throw error
    console.error(`daxwaz ${name}: ${error.message}`)
    if (!(error instanceof UsageError)) return 1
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
