import { execFileSync, spawn } from 'node:child_process'
import { randomUUID } from 'node:crypto'
import { once } from 'node:events'
import { mkdirSync, mkdtempSync, openSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { FORM } from './form.ts'

const ROOT = fileURLToPath(new URL('../..', import.meta.url))
/** One user sends all that is measured. */
const NO_QUOTA = { QUOTA__SUBMISSIONS_PER_DAY: String(2 ** 40), QUOTA__ANSWER_BYTES_PER_DAY: String(2 ** 40) }

export type Workplace = ReturnType<typeof prepare>

/** Builds the server as it ships. Its data goes under the project, since /tmp may be memory, where a sync is free. */
export function prepare() {
  mkdirSync(join(ROOT, '.cache'), { recursive: true })
  const dir = mkdtempSync(join(ROOT, '.cache', 'bench-server-'))
  execFileSync(process.execPath, ['scripts/build.js', '--if-stale'], { cwd: ROOT, stdio: 'inherit' })
  const forms = join(dir, 'forms')
  mkdirSync(forms)
  writeFileSync(join(forms, 'bench.json'), JSON.stringify(FORM))
  const log = openSync(join(dir, 'log'), 'a')

  /** `peakBytes` settles when the process has ended. */
  function start(args: string[], env: Record<string, string> = {}) {
    const PEAK_FILE = join(dir, randomUUID())
    const preload = new URL('report-peak.js', import.meta.url).href
    const child = spawn(process.execPath, ['--import', preload, ...args], {
      env: { MALLOC_ARENA_MAX: process.env.MALLOC_ARENA_MAX, ...env, PEAK_FILE },
      stdio: ['ignore', 'pipe', log],
    })
    const stopWithUs = () => child.kill()
    process.once('exit', stopWithUs)
    const peakBytes = once(child, 'exit').then(([code]) => {
      process.off('exit', stopWithUs)
      if (code !== 0) throw new Error(`${args.join(' ')} exited with ${code}. See ${dir}/log.`)
      return Number(readFileSync(PEAK_FILE, 'utf8'))
    })
    return { child, peakBytes }
  }

  async function listen(args: string[], env?: Record<string, string>) {
    const { child, peakBytes } = start(args, env)
    const printed = await Promise.race([child.stdout && once(child.stdout, 'data'), peakBytes])
    return { child, url: /http:\S+/.exec(String(printed))?.[0] ?? '', stop: () => (child.kill(), peakBytes) }
  }

  const cli = join(ROOT, 'dist/lib/src/cli/main.js')
  /** A server on its own forms. `watch` starts to note its stalls, and `stop` gives the longest and the peak. */
  async function serveWatched(formsDir: string, dataDir: string) {
    const STALL_FILE = join(dir, randomUUID())
    const preload = new URL('report-stalls.js', import.meta.url).href
    const args = ['--import', preload, cli, 'serve', formsDir, '--port', '0', '--data', dataDir]
    const { child, url, stop } = await listen(args, { STALL_FILE })
    return {
      url,
      async watch() {
        child.kill('SIGUSR2')
        if (child.stdout) await once(child.stdout, 'data')
      },
      async stop() {
        // A server that is stuck does not hear SIGTERM.
        const giveUp = setTimeout(() => child.kill('SIGKILL'), 30_000)
        const peakBytes = await stop().finally(() => clearTimeout(giveUp))
        return {
          peakBytes,
          ...(JSON.parse(readFileSync(STALL_FILE, 'utf8')) as Record<'stallMs' | 'ownStallMs', number>),
        }
      },
    }
  }

  return {
    dir,
    serveWatched,
    daxwaz: (args: string[]) => start([cli, ...args]).peakBytes,
    serve: (data: string, env?: Record<string, string>) =>
      listen([cli, 'serve', forms, '--port', '0', '--data', join(dir, data)], { ...NO_QUOTA, ...env }),
    serveBare: (data: string) => listen([join(ROOT, 'bench/server/bare-server.js'), join(dir, data, 'daxwaz.sqlite')]),
  }
}
