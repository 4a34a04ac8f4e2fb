import { parse } from 'csv-parse/sync'
import { cpSync } from 'node:fs'
import { fileURLToPath } from 'node:url'
import { expect, test } from 'vitest'
import { Browser, signIn } from '../../server/test-support/browser.ts'
import { skipAhead, tempFolder } from '../../server/test-support/cleanup.ts'
import { daxwaz } from '../../server/test-support/daxwaz-process.ts'
import { PNG_BYTES, serve } from '../../server/test-support/office.ts'
import replies from './replies.json' with { type: 'json' }

const here = (name) => fileURLToPath(new URL(name, import.meta.url))

function copyOfData() {
  const dataDir = tempFolder()
  cpSync(here('data-folder'), dataDir, { recursive: true })
  return dataDir
}

/** An hour after the folder was written, since drafts and their files expire. */
async function upgrade() {
  skipAhead(Date.parse(replies.writtenAt) + 3_600_000 - Date.now())
  const server = await serve({}, { dataDir: copyOfData(), formsDir: here('forms') })
  return { server, citizen: await signIn(server.url, 'Shilan') }
}

test('receipts and files are as they were', async () => {
  const { citizen } = await upgrade()
  expect((await citizen.get('/api/submissions')).body.submissions).toMatchObject(replies.submissions)
  for (const receipt of replies.receipts) {
    const { body } = await citizen.get(`/api/submissions/${receipt.id}`)
    expect(body).toMatchObject(receipt)
    expect(body.answers).toEqual(receipt.answers)
    expect((await citizen.fetch(`/api${body.validator}`)).status).toBe(200)
  }
  for (const upload of replies.uploads) {
    expect((await citizen.get(`/api/uploads/${upload.id}`)).body).toMatchObject(upload)
    const content = await citizen.fetch(`/api/uploads/${upload.id}/content`)
    expect(Buffer.from(await content.arrayBuffer())).toEqual(PNG_BYTES)
  }
})

test('the draft is whole, of the form’s present version, and can be saved under its old tag and sent', async () => {
  const { citizen } = await upgrade()
  const { etag, version, answers } = replies.draft
  const path = '/api/forms/household/draft'
  const { body, headers } = await citizen.get(path)
  expect([headers.get('etag'), body.version, body.answers]).toEqual([etag, version, answers])
  expect((await citizen.get('/api/forms/household')).body.version).toBe(version)
  expect((await citizen.send('PUT', path, { version, answers }, { 'if-match': etag })).status).toBe(200)

  const sent = await citizen.submit('household', { name: answers.name, scan: answers.scan })
  expect([sent.status, sent.body.answers]).toEqual([201, { name: answers.name, scan: answers.scan }])
})

test('a submission that is sent again under its key gets its first receipt', async () => {
  const { citizen } = await upgrade()
  for (const { path, key, body } of replies.sent) {
    const { id, reference } = replies.receipts.find(({ form }) => path.includes(form))
    const again = await citizen.send('POST', path, body, { 'idempotency-key': key })
    expect(again).toMatchObject({ status: 201, body: { id, reference } })
  }
})

test('the invitation holds, and only for whom it names', async () => {
  const { server, citizen } = await upgrade()
  expect((await citizen.get('/api/forms/tender')).status).toBe(200)
  expect((await (await signIn(server.url, 'Azad')).get('/api/forms/tender')).body.code).toBe('not_invited')
})

test('the office reads the same submissions, and its cursor goes on from where it was', async () => {
  const { server, citizen } = await upgrade()
  const token = await fetch(`${server.url}/demo/token`, {
    method: 'POST',
    headers: { authorization: `Basic ${btoa('office:demo')}` },
    body: new URLSearchParams({ grant_type: 'client_credentials', scope: 'submissions.read' }),
  })
  const office = new Browser(server.url, { authorization: `Bearer ${(await token.json()).access_token}` })
  const path = '/api/forms/household/submissions'
  expect((await office.get(path)).body.submissions).toMatchObject(replies.office.submissions)

  const { id } = (await citizen.submit('household', { name: 'Later' })).body
  expect((await office.get(`${path}?after=${replies.office.cursor}`)).body.submissions).toMatchObject([{ id }])
})

test('the export has the same cells under the same headings', async () => {
  const rowsOf = (csv) => parse(csv, { bom: true, columns: true })
  const { stdout } = await daxwaz(['export', 'household', '--data', copyOfData()])
  expect(rowsOf(stdout)).toMatchObject(rowsOf(replies.csv))
})
