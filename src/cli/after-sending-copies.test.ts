import { expect, it, onTestFinished } from 'vitest'
import { signIn } from '../server/test-support/browser.ts'
import { tempFolder } from '../server/test-support/cleanup.ts'
import { png, serve, serveCitizen } from '../server/test-support/office.ts'
import { newDatabase, POSTGRES_URL } from '../server/test-support/postgres.ts'
import { runCommand } from '../server/test-support/storage.ts'
import { startWebhookReceiver } from '../server/test-support/webhook-receiver.ts'
import { run as backup } from './backup.ts'
import { run as move } from './move.ts'
import { run as webhooks } from './webhooks.ts'

const PATIENT = { timeout: 10_000 }

it.for(['backup', 'move'])('daxwaz %s keeps all that happened after sending', async (command, { skip }) => {
  skip(command === 'move' && !POSTGRES_URL)
  const { server, citizen } = await serveCitizen()
  const { store } = server.services
  await store.deliveries.begin()
  await store.staff.grant('permit', 'Azad')
  const clerk = await signIn(server.url, 'Azad')
  const photo = await citizen.upload('permit', '/photo', png())
  const { id } = (await citizen.submit('permit', { name: 'first', photo })).body
  const path = `/api/submissions/${id}`
  await clerk.send('POST', `${path}/status`, { status: 'returned', message: 'Mend it', pointers: ['/name'] })

  // The first event has been delivered, the second given up, and the correction's not yet queued.
  const round = { now: 0, delivered: [], failed: [], held: [], leaseUntil: 1, room: 9 }
  const [first, second] = await store.deliveries.exchange(round)
  const failed = [{ delivery: second, failure: 'HTTP 500', at: 1, retryAt: null }]
  await store.deliveries.exchange({ ...round, delivered: [first], failed })
  await citizen.send(
    'POST',
    `${path}/revisions`,
    { version: 'v', answers: { name: 'second' } },
    { 'idempotency-key': 'k' },
  )

  const paths = [
    path,
    `${path}/revisions/1`,
    '/api/events',
    '/api/office/forms/permit/counts',
    '/api/office/forms/permit/submissions?q=second',
  ]
  const readAt = (url: string) => Promise.all(paths.map(async (each) => (await clerk.at(url).get(each)).body))
  const before = await readAt(server.url)
  expect(before).toMatchObject([
    { revision: 2, history: [{}, { message: 'Mend it' }, {}] },
    { answers: { name: 'first' } },
    { events: [{}, {}, {}] },
    { sent: 1 },
    { submissions: [{ id }] },
  ])
  const stored = await store.submissions.find(id)
  const record = await store.accesses.of(stored)
  expect(record.map(({ action }) => action)).toEqual(expect.arrayContaining(['opened', 'changed_status', 'revised']))

  const env = { DATABASE__URL: command === 'move' ? await newDatabase() : undefined }
  const dataDir = command === 'move' ? server.dataDir : tempFolder()
  if (command === 'move') await runCommand(move, ['--data', server.dataDir], env)
  else await runCommand(backup, [dataDir, '--data', server.dataDir])
  const receiver = await startWebhookReceiver()
  onTestFinished(receiver.stop)
  const copy = await serve({ ...env, ...receiver.env }, { dataDir })

  expect(await copy.services.store.accesses.of(stored)).toEqual(record)
  expect(await readAt(copy.url)).toEqual(before)
  expect((await clerk.at(copy.url).get(`/api/uploads/${photo}/content`)).status).toBe(200)
  await clerk.at(copy.url).send('POST', `${path}/status`, { status: 'approved' })
  const heard = () => receiver.events.map(({ status }) => status)
  await expect.poll(heard, PATIENT).toEqual(['received', 'approved'])
  await runCommand(webhooks, ['retry', '--all', '--data', dataDir], env)
  await expect.poll(heard, PATIENT).toEqual(['received', 'approved', 'returned'])

  // Retention takes a delivery that is still failing, too.
  await store.removeSubmissionsSentBy(Date.now())
  expect([await store.deliveries.retry(0), await store.accesses.of(stored)]).toEqual([0, []])
})
