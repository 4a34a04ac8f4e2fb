import { Webhook } from 'standardwebhooks'
import { describe, expect, it, onTestFinished } from 'vitest'
import { signIn } from '../server/test-support/browser.ts'
import { serveCitizen } from '../server/test-support/office.ts'
import { runCommand } from '../server/test-support/storage.ts'
import { startWebhookReceiver } from '../server/test-support/webhook-receiver.ts'
import { UsageError } from './command-line.ts'
import { run } from './webhooks.ts'

const PATIENT = { timeout: 10_000 }

describe('daxwaz webhooks', () => {
  it("lists a running server's failures and has it send them again, as the feed and OpenAPI have them", async () => {
    let status = 503
    const receiver = await startWebhookReceiver((response) => response.writeHead(status).end())
    onTestFinished(receiver.stop)
    const { server, citizen } = await serveCitizen(receiver.env)
    const clerk = await signIn(server.url, 'office')
    const webhooks = (...args: string[]) => runCommand(run, [...args, '--data', server.dataDir])
    const { id, reference } = (await citizen.submit('permit', { name: 'a-secret' })).body
    const returned = { status: 'returned', message: 'a-secret', pointers: ['/name'] }
    await clerk.send('POST', `/api/submissions/${id}/status`, returned)
    const correction = { version: 'v', answers: { name: 'a-secret too' } }
    await citizen.send('POST', `/api/submissions/${id}/revisions`, correction, { 'idempotency-key': 'k' })
    const { events } = (await clerk.get('/api/events')).body

    const listed = async () => JSON.parse(await webhooks('--json'))
    await expect.poll(listed, PATIENT).toMatchObject(events.map((event) => ({ event, failure: 'HTTP 503' })))
    expect(receiver.events.slice(0, 3)).toEqual(events)
    expect(await webhooks()).toContain(`\tsubmission.revised\t${reference}\tHTTP 503\tnext try 2`)
    const { body: openApi } = await citizen.get('/api/openapi.json')
    for (const event of events) {
      const { schema } = openApi.webhooks[event.type].post.requestBody.content['application/json']
      expect(schema.required).toEqual(Object.keys(event))
    }

    status = 200
    expect(await webhooks('retry', events[0].id, 'nope')).toMatch(/^nope is not among the failures.\n1 queued/)
    await webhooks('retry', '--all')
    await expect.poll(() => webhooks('list'), PATIENT).toBe('No webhook has failed.\n')
    expect(JSON.stringify(receiver.requests)).not.toContain('a-secret')
    expect(server.logs.join()).toContain('A webhook failed')
    expect(server.logs.join()).not.toMatch(/whsec_|from=daxwaz|Shilan/)
  })

  it("makes a new secret each time, which the specification's library takes", async () => {
    const secrets = [await runCommand(run, ['secret']), await runCommand(run, ['secret'])]
    const signatures = secrets.map((secret) => new Webhook(secret.trim()).sign('id', new Date(0), '{}'))
    expect(new Set(signatures).size).toBe(2)
  })

  it.each([[['resend']], [['retry']], [['retry', 'e', '--all']], [['list', 'e']], [['--all']]])(
    'refuses the call %j',
    (args) => expect(run(args)).rejects.toThrow(UsageError),
  )
})
