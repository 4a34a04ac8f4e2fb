import { cpSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { afterAll, beforeAll, expect, test } from 'vitest'
import { compileForm } from '../../core/index.ts'
import { plainAjv } from '../../core/test-support/plain-ajv.ts'
import { exampleForms, realSchemas } from '../../core/test-support/real-schemas.ts'
import { samplesOf } from '../../core/test-support/samples.ts'
import { signIn } from '../../server/test-support/browser.ts'
import { startTestServer } from '../../server/test-support/test-server.ts'
import { sampleFile } from '../../testing/sample-file.ts'

let formsDir, server

beforeAll(async () => {
  formsDir = mkdtempSync(join(tmpdir(), 'daxwaz-forms-'))
  cpSync('public/forms', formsDir, { recursive: true })
  for (const { id, form } of realSchemas) writeFileSync(join(formsDir, `${id}.json`), JSON.stringify(form))
  writeFileSync(
    join(formsDir, 'blood.tests.json'),
    JSON.stringify({ type: 'object', properties: { type: { type: 'string' } } }),
  )
  writeFileSync(join(formsDir, 'slip.tests.json'), '[{ "name": ')
  writeFileSync(join(formsDir, 'note.tests.json'), '[{ "name": "Empty", "answers": {} }]')
  server = await startTestServer({ formsDir })
}, 60_000)
afterAll(() => server.stop().finally(() => rmSync(formsDir, { recursive: true })))

test('files of test cases are not forms, but a form with such a name is', async () => {
  const browser = await signIn(server.url, 'Author')
  const statuses = ['note.tests', 'slip.tests', 'blood.tests'].map(
    async (id) => (await browser.get(`/api/forms/${id}`)).status,
  )
  expect(await Promise.all(statuses)).toEqual([404, 404, 200])
})

test.each(exampleForms)('the samples of $id miss nothing', ({ form }) => {
  expect(samplesOf(form).gaps).toEqual([])
})

test.each([...exampleForms, ...realSchemas])(
  'the server stores every sample of $id, and no stop',
  { timeout: 60_000 },
  async ({ id, form }) => {
    const { samples, stops } = samplesOf(form)
    const compiled = compileForm(form)
    const ajvAccepts = plainAjv(compiled.document.schema)
    expect(samples).not.toEqual([])
    if (realSchemas.some((real) => real.id === id))
      expect(samples.filter(({ answers }) => !ajvAccepts(answers))).toEqual([])
    for (const [index, sample] of [...samples, ...stops].entries()) {
      const browser = await signIn(server.url, `${id} ${index}`)
      let text = JSON.stringify(sample.answers)
      for (const upload of compiled.inspect(sample.answers).uploads) {
        const { name, mimeType, buffer } = sampleFile(upload.accept)
        text = text.replace(
          upload.id,
          await browser.upload(id, upload.pointer, new File([buffer], name, { type: mimeType })),
        )
      }
      const answers = JSON.parse(text)
      const { status, body } = await browser.submit(id, answers)
      if (sample.pointer)
        expect([status, body.errors]).toMatchObject([422, [{ pointer: sample.pointer, code: 'stop' }]])
      // The signed-in citizen's locked claims take the place of the sample's answers.
      else if (compiled.claimNames.length > 0)
        expect([status, Object.keys(body.answers)]).toEqual([201, Object.keys(answers)])
      else expect([status, body.errors ?? body.answers]).toEqual([201, answers])
    }
  },
)
