import { spawn } from 'node:child_process'
import { randomUUID } from 'node:crypto'
import { once } from 'node:events'
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import type { FormReply } from '../../src/contract/api/forms.ts'
import { PAGE_STATE_ID } from '../../src/contract/rendered-page.ts'
import { compileForm } from '../../src/core/index.ts'
import { signIn } from '../../src/server/test-support/browser.ts'
import { longAnswers, longForm } from '../daxwaz-forms.ts'
import type { Figures } from './measures.ts'

const CLI = join(import.meta.dirname, '../../dist/lib/src/cli/main.js')
const REPORT_CPU = `data:text/javascript,process.channel&&process.on('message',()=>process.send(process.cpuUsage()))`
const NO_LIMITS = Object.fromEntries(
  ['QUOTA__SUBMISSIONS_PER_DAY', 'QUOTA__ANSWER_BYTES_PER_DAY', 'RATE_LIMIT__PER_MINUTE'].map((name) => [
    name,
    '1000000000',
  ]),
)
const WARM_UP = 600
const ROUND = 100

/** The built server in a process of its own, so that its processor time is that of all its threads and nothing else. */
async function startServer(dir: string) {
  const forms = join(dir, 'forms')
  mkdirSync(forms)
  writeFileSync(join(forms, 'bench.json'), JSON.stringify(longForm(50)))
  const args = ['--import', REPORT_CPU, CLI, 'serve', forms, '--port', '0', '--data', join(dir, 'data')]
  const child = spawn(process.execPath, args, { env: NO_LIMITS, stdio: ['ignore', 'pipe', 'ignore', 'ipc'] })
  const ended = once(child, 'exit')
  const printed = await Promise.race([child.stdout && once(child.stdout, 'data'), ended])
  const url = /http:\S+/.exec(String(printed))?.[0]
  if (!url) throw new Error(`${CLI} did not start`)
  async function cpuMs(): Promise<number> {
    child.send('cpu')
    const [{ user, system }] = (await once(child, 'message')) as [NodeJS.CpuUsage]
    return (user + system) / 1000
  }
  return { url, cpuMs, stop: () => (child.kill('SIGKILL'), ended) }
}

/** For each round, the server's processor time for one page with every answer in its draft, and for one submission. */
export async function measureServerCpu(rounds: number): Promise<Figures[]> {
  const dir = mkdtempSync(join(tmpdir(), 'daxwaz-bench-'))
  const server = await startServer(dir)
  try {
    const [reader, sender] = [await signIn(server.url, randomUUID()), await signIn(server.url, randomUUID())]
    const { version } = (await reader.get<FormReply>('/api/forms/bench')).body
    await reader.send('PUT', '/api/forms/bench/draft', { version, answers: longAnswers(50) })
    // As a page sends them: clean answers take the server one pass, and others two.
    const { answers } = compileForm(longForm(50)).validate(longAnswers(50))

    const open = () => reader.get<string>('/forms/bench?lang=ckb', { 'accept-encoding': 'br' })
    async function render() {
      if (!(await open()).body.includes(PAGE_STATE_ID)) throw new Error('The page was not rendered on the server')
    }
    async function submit() {
      const { status } = await sender.submit('bench', answers)
      if (status !== 201) throw new Error(`A submission got ${status}`)
    }
    async function cpuOf(request: () => Promise<void>, count: number): Promise<number> {
      const before = await server.cpuMs()
      for (let done = 0; done < count; done++) await request()
      return (((await server.cpuMs()) - before) / count) * 1000
    }

    // While the thread starts, a page may still be the shell.
    await open()
    await cpuOf(submit, WARM_UP)
    await cpuOf(render, WARM_UP)
    const figures: Figures[] = []
    while (figures.length < rounds)
      figures.push({ renderCpu: await cpuOf(render, ROUND), submitCpu: await cpuOf(submit, ROUND) })
    return figures
  } finally {
    await server.stop()
    rmSync(dir, { recursive: true })
  }
}
