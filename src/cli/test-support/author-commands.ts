import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { dirname, join, sep } from 'node:path'
import { onTestFinished, vi } from 'vitest'

/** Runs a command in this process on files made for it. An argument `@name` is such a file, and `@` their folder. */
export async function runOn(
  run: (args: string[]) => Promise<number>,
  files: Record<string, string | Buffer>,
  line: string,
) {
  const folder = mkdtempSync(join(tmpdir(), 'daxwaz-'))
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true })
    writeFileSync(join(folder, name), content)
  }
  const [log, error] = [vi.spyOn(console, 'log').mockReturnValue(), vi.spyOn(console, 'error').mockReturnValue()]
  onTestFinished(() => {
    vi.restoreAllMocks()
    rmSync(folder, { recursive: true })
  })
  log.mockClear()
  error.mockClear()
  const args = line.split(' ').filter(Boolean)
  const code = await run(args.map((arg) => (arg.startsWith('@') ? join(folder, arg.slice(1)) : arg)))
  const printed = (calls: unknown[][]) => calls.join('\n').replaceAll(folder + sep, '')
  return { code, out: printed(log.mock.calls), err: printed(error.mock.calls) }
}
