import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { PAGE_STATE_ID } from '../../src/contract/rendered-page.ts'
import { Browser, signIn } from '../../src/server/test-support/browser.ts'
import { longForm } from '../daxwaz-forms.ts'
import type { Workplace } from './processes.ts'

export interface Stage {
  url: string
  dataDir: string
  citizen: Browser
  /** Replaces the form's file. */
  saveForm(form: unknown): void
  office(): Promise<Browser>
  /** Runs `daxwaz export` on the server's data. Its peak counts too. */
  exportAs(format: string): Promise<void>
}

export interface WorstCase {
  name: string
  /** Served as `form`. */
  form: unknown
  /** The statuses that are right for it. Any other would mean that the case did not reach the work that it is about. */
  expected: number[]
  /** Gives the status of each reply. */
  run(stage: Stage): Promise<number[]>
}

async function officeAt(url: string): Promise<Browser> {
  const reply = await fetch(`${url}/demo/token`, {
    method: 'POST',
    headers: { authorization: `Basic ${btoa('office:demo')}` },
    body: new URLSearchParams({ grant_type: 'client_credentials', scope: 'submissions.read' }),
  })
  const { access_token } = (await reply.json()) as { access_token: string }
  return new Browser(url, { authorization: `Bearer ${access_token}` })
}

/** A server that has had a visitor has the thread that renders pages. Until that has started, a page is the shell. */
async function startRenderThread(citizen: Browser): Promise<void> {
  for (let tries = 0; tries < 10; tries++)
    if ((await citizen.get<string>('/forms/other')).body.includes(PAGE_STATE_ID)) return
  throw new Error('No page was rendered.')
}

/** On a server of its own, so that the peak is this case's. */
export async function measureCase(workplace: Workplace, { form, expected, run }: WorstCase) {
  const dir = mkdtempSync(join(workplace.dir, 'case-'))
  const [formsDir, dataDir] = [join(dir, 'forms'), join(dir, 'data')]
  mkdirSync(formsDir)
  const saveForm = (content: unknown) => writeFileSync(join(formsDir, 'form.json'), JSON.stringify(content))
  saveForm(form)
  writeFileSync(join(formsDir, 'other.json'), JSON.stringify(longForm(10)))
  const server = await workplace.serveWatched(formsDir, dataDir)
  const { url } = server
  const citizen = await signIn(url, 'bench')
  const peaks: number[] = []
  async function exportAs(format: string) {
    peaks.push(
      await workplace.daxwaz(['export', 'form', '--format', format, '--data', dataDir, '-o', join(dir, 'out')]),
    )
  }

  await server.watch()
  await startRenderThread(citizen)
  const statuses = await run({ url, dataDir, citizen, saveForm, office: () => officeAt(url), exportAs })
  const { peakBytes, ...stalls } = await server.stop()
  rmSync(dir, { recursive: true })
  return {
    ...stalls,
    peakBytes: Math.max(peakBytes, ...peaks),
    replies: [...new Set(statuses)].sort().join(', '),
    isExpected: statuses.length > 0 && statuses.every((status) => expected.includes(status)),
  }
}
