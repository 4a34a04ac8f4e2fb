import { execFileSync, spawn } from 'node:child_process'
import { randomUUID } from 'node:crypto'
import { once } from 'node:events'
import { mkdirSync, mkdtempSync, openSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { FORM } from './form.ts'

const ROOT = fileURLToPath(new URL('../..', import.meta.url))

export type Workplace = ReturnType<typeof prepare>

/** Compiles the server as it ships. Its data goes under the project, since /tmp may be memory, where a sync is free. */
export function prepare() {
  mkdirSync(join(ROOT, '.cache'), { recursive: true })
  const dir = mkdtempSync(join(ROOT, '.cache', 'bench-server-'))
  const tsc = join(ROOT, 'node_modules/typescript/bin/tsc')
  execFileSync(process.execPath, [tsc, '-p', 'tsconfig.lib.json', '--outDir', join(dir, 'lib')], {
    cwd: ROOT,
    stdio: 'inherit',
  })
  const forms = join(dir, 'forms')
  mkdirSync(forms)
  writeFileSync(join(forms, 'bench.json'), JSON.stringify(FORM))
  const log = openSync(join(dir, 'log'), 'a')

  /** `peakBytes` settles when the process has ended. */
  function start(args: string[], env: Record<string, string> = {}) {
    const PEAK_FILE = join(dir, randomUUID())
    const preload = new URL('report-peak.js', import.meta.url).href
    const child = spawn(process.execPath, ['--import', preload, ...args], {
      env: { ...env, PEAK_FILE },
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
    return { url: /http:\S+/.exec(String(printed))?.[0] ?? '', stop: () => (child.kill(), peakBytes) }
  }

  const cli = join(dir, 'lib/src/cli/main.js')
  return {
    dir,
    daxwaz: (args: string[]) => start([cli, ...args]).peakBytes,
    serve: (data: string, env?: Record<string, string>) =>
      listen([cli, 'serve', forms, '--port', '0', '--data', join(dir, data)], env),
    serveBare: (data: string) => listen([join(ROOT, 'bench/server/bare-server.js'), join(dir, data, 'daxwaz.sqlite')]),
  }
}
