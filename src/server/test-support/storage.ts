import Libsql from 'libsql'
import { execFileSync } from 'node:child_process'
import { readdirSync } from 'node:fs'
import { join } from 'node:path'
import { onTestFinished, vi } from 'vitest'
import type { Variables } from '../settings/environment.ts'
import { SQLITE_FILE } from '../store/sqlite.ts'
import type { Browser } from './browser.ts'
import { png } from './office.ts'

/** A connection of the test's own to a data folder's database, as another program would have. */
export function openSqlite(dataDir: string) {
  const database = new Libsql(join(dataDir, SQLITE_FILE))
  onTestFinished(() => void database.close())
  return database
}

const PRINT_FILES = 'for (const path of process.argv.slice(1)) process.stdout.write(fs.readFileSync(path))'

/** The database and its log. Another process reads them: closing a file here would drop this one's locks on it. */
export function sqliteBytes(dataDir: string): Buffer {
  const paths = readdirSync(dataDir).flatMap((name) => (name.startsWith(SQLITE_FILE) ? join(dataDir, name) : []))
  return execFileSync(process.execPath, ['-e', PRINT_FILES, ...paths], { maxBuffer: Infinity })
}

export function filesIn(dataDir: string): string[] {
  const entries = readdirSync(dataDir, { recursive: true, withFileTypes: true })
  return entries.filter((entry) => entry.isFile() && !entry.name.startsWith(SQLITE_FILE)).map(({ name }) => name)
}

/** Leaves a submission and a draft, each with `mark` as its answer and in the name of its file. */
export async function leaveTraces(citizen: Browser, mark: string) {
  const photo = await citizen.upload('permit', '/photo', png(`${mark}.png`))
  const { body: receipt } = await citizen.submit('permit', { name: mark, photo })
  const answers = { name: mark, photo: await citizen.upload('licence', '/photo', png(`${mark}.png`)) }
  await citizen.send('PUT', '/api/forms/licence/draft', { version: 'v', answers }, { 'if-none-match': '*' })
  return { photo, receipt }
}

/** Runs a command in this process, with only these settings changed, and returns what it printed. */
export async function runCommand(run: (args: string[]) => Promise<number>, args: string[], env: Variables = {}) {
  let output = ''
  const spies = [
    vi.spyOn(console, 'log').mockImplementation((line) => (output += `${line}\n`)),
    vi.spyOn(console, 'error').mockImplementation((line) => (output += `${line}\n`)),
    vi.spyOn(process.stdout, 'write').mockImplementation((text) => Boolean((output += String(text)))),
  ]
  for (const [name, value] of Object.entries(env)) vi.stubEnv(name, value)
  try {
    await run(args)
    return output
  } finally {
    vi.unstubAllEnvs()
    for (const spy of spies) spy.mockRestore()
  }
}
