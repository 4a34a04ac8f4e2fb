import { createLog } from '../server/log.ts'
import { readSettings } from '../server/settings/settings.ts'
import { startServer } from '../server/start-server.ts'
import { terminalLog } from '../server/terminal-log.ts'
import { readCommandLine, showsHelp, UsageError } from './command-line.ts'

const HELP = `Usage: daxwaz serve [FORMS_DIR] [--port N] [--data DIR]

Serves the app and its API. A form's id is its file name without .json, .yaml or .yml.

  FORMS_DIR    The folder of forms (default: the example forms)
  --port N     0 takes any free port (default: PORT, or 3000)
  --data DIR   Where SQLite and the files are kept (default: DATA_DIR, or ./data)

With no settings it listens on 127.0.0.1, with a demo sign-in that takes any name.
The settings are environment variables: see docs/deployment.md.`

export async function run(args: string[]): Promise<number> {
  if (showsHelp(args, HELP)) return 0
  const { values, positionals } = readCommandLine(args, { port: { type: 'string' }, data: { type: 'string' } })
  if (positionals.length > 1) throw new UsageError('Give one folder of forms.')
  if (values.port !== undefined && !(/^\d+$/.test(values.port) && Number(values.port) <= 65_535)) {
    throw new UsageError(`--port must be a number from 0 to 65535, not "${values.port}".`)
  }
  const { env } = process
  const settings = readSettings({
    ...env,
    FORMS_DIR: positionals[0] ?? env.FORMS_DIR,
    PORT: values.port ?? env.PORT,
    DATA_DIR: values.data ?? env.DATA_DIR,
  })
  const log = createLog(
    settings.logLevel,
    process.stderr.isTTY ? terminalLog(process.stderr, !env.LOG_LEVEL) : undefined,
  )
  const server = await startServer(settings, log)

  // The handlers stay, since npm passes a terminal's Ctrl+C on, and so it arrives twice.
  const signalled = new Promise((resolve) => process.on('SIGTERM', resolve).on('SIGINT', resolve))
  const signIn = settings.auth.signIn?.kind === 'demo' ? ' (demo sign-in: any name will do)' : ''
  console.log(`Daxwaz is at ${server.url}${signIn}`)
  if (process.stderr.isTTY) console.error('Press Ctrl+C to stop.')

  log.info({ signal: await signalled }, 'Stopping')
  await server.stop()
  log.info('Stopped')
  return 0
}
