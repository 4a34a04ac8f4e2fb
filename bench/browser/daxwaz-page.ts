import { execFileSync } from 'node:child_process'
import { randomUUID } from 'node:crypto'
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import type { FormReply, VersionedAnswers } from '../../src/contract/api/forms.ts'
import { signIn, type Browser } from '../../src/server/test-support/browser.ts'
import { startTestServer } from '../../src/server/test-support/test-server.ts'
import { longForm, rowsAnswers, rowsForm, totalForm } from '../daxwaz-forms.ts'
import type { FormName, Subject } from './subject.ts'

const FORMS: Record<FormName, object> = {
  50: longForm(50),
  500: longForm(500),
  5000: longForm(5000),
  rows: rowsForm(),
  total: totalForm(),
}

function writeForms(folder: string): string {
  mkdirSync(folder)
  for (const [id, schema] of Object.entries(FORMS))
    writeFileSync(join(folder, `bench-${id}.json`), JSON.stringify(schema))
  return folder
}

/** The real app on the real server, until the process ends. Every visit is by a new user, so it finds no draft. */
export async function startDaxwaz(appDir?: string): Promise<Subject> {
  const cwd = join(import.meta.dirname, '../..')
  if (!appDir) execFileSync(process.execPath, ['scripts/build.js', '--if-stale'], { cwd, stdio: 'inherit' })
  const scratch = mkdtempSync(join(tmpdir(), 'daxwaz-bench-'))
  process.once('exit', () => rmSync(scratch, { recursive: true, force: true }))
  const { url } = await startTestServer({ appDir, formsDir: writeForms(join(scratch, 'forms')), dataDir: scratch })
  let citizen: Browser

  return {
    async prepare(context, form) {
      citizen = await signIn(url, randomUUID())
      await context.addCookies([...citizen.cookies].map(([name, value]) => ({ name, value, url })))
      // The server compiles a form for its first visitor only, and a citizen is seldom that.
      const { version, validator } = (await citizen.get<FormReply>(`/api/forms/bench-${form}`)).body
      await citizen.get(`/api${validator}`)
      await citizen.get(`/forms/bench-${form}`)
      if (form === 'rows' || form === 'total')
        await citizen.send('PUT', `/api/forms/bench-${form}/draft`, { version, answers: rowsAnswers(100) })
      return `${url}/forms/bench-${form}?lang=ckb`
    },
    box: (group) => `[data-field="/${group}/name"] input`,
    button: '[data-action="continue"]',
    error: '[data-error]',
    async holds(_page, form, text) {
      const { body } = await citizen.get<VersionedAnswers>(`/api/forms/bench-${form}/draft`)
      return JSON.stringify(body.answers ?? null).includes(text)
    },
  }
}
