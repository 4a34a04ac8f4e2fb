import { Webhook } from 'standardwebhooks'
import { describe, expect, it, onTestFinished } from 'vitest'
import { Environment } from '../settings/environment.ts'
import { readWebhookSettings } from '../settings/webhook-settings.ts'
import { deadService, redirect, standIn } from '../test-support/stand-in.ts'
import { startWebhookReceiver } from '../test-support/webhook-receiver.ts'
import { webhookEndpoint } from './endpoint.ts'

const EVENT = { id: 'e-1', type: 'submission.received', user: 'شیلان "\u2028' }
const SECRET = `whsec_${Buffer.alloc(24, 7).toString('base64')}`
const settingsOf = (url?: string, secret?: string) =>
  readWebhookSettings(new Environment({ WEBHOOKS__URL: url, WEBHOOKS__SECRET: secret }))

function post(url: string, secret = SECRET, timeoutMs?: number) {
  const endpoint = webhookEndpoint(settingsOf(url, secret), timeoutMs)
  onTestFinished(endpoint.close)
  return endpoint.post(EVENT)
}

describe('a webhook', () => {
  it('is signed with each secret, and with no other', async () => {
    const { env, events, requests, stop } = await startWebhookReceiver()
    onTestFinished(stop)
    expect(await post(env.WEBHOOKS__URL, `${SECRET}, ${env.WEBHOOKS__SECRET}\r\n`)).toBeUndefined()
    const [{ url, body, headers }] = requests
    expect([url, headers['content-type']]).toEqual(['/events?from=daxwaz', 'application/json'])
    expect([...events, new Webhook(SECRET).verify(body, headers)]).toEqual([EVENT, EVENT])
    expect(await post(env.WEBHOOKS__URL)).toBe('HTTP 401')
  })

  it('succeeds only with a 2xx, and follows no redirect', async () => {
    const paths: string[] = []
    const origin = await standIn((_request, response, { pathname }) => {
      paths.push(pathname)
      redirect(response, '/200', Number(pathname.slice(1)))
    })
    const statuses = [200, 202, 299, 301, 304, 307, 410, 500]
    const outcomes = await Promise.all(statuses.map((status) => post(`${origin}/${status}`)))
    expect(outcomes).toEqual(statuses.map((status) => (status < 300 ? undefined : `HTTP ${status}`)))
    expect(paths).toHaveLength(statuses.length)
  })

  it('fails on a hang-up or on silence, but not on a reply that never ends', async () => {
    expect(await post(await deadService())).toMatch(/hang up|ECONNRESET/)
    expect(await post(await standIn(() => undefined), SECRET, 20)).toBe('No answer in time')
    const cutShort = await standIn(({ socket }, response) => response.write('taken', () => socket.end()))
    expect(await post(cutShort)).toBeUndefined()
  })
})

describe('the settings of webhooks', () => {
  it('are off when empty, and take a secret without its prefix', () => {
    expect(settingsOf('', ' ')).toBeUndefined()
    expect(settingsOf('http://127.0.0.1', SECRET.slice('whsec_'.length)).keys).toEqual([Buffer.alloc(24, 7)])
  })

  it.each([
    [undefined, SECRET, /^WEBHOOKS__URL is needed/],
    ['http://office.invalid', SECRET, /^WEBHOOKS__URL must be an https/],
    ['http://127.0.0.1', undefined, /^WEBHOOKS__SECRET is needed/],
    ['http://127.0.0.1', 'whsec_c2hvcnQ=', /^WEBHOOKS__SECRET must be/],
    ['http://127.0.0.1', 'a-long-password-that-is-not-base64-at-all!', /^WEBHOOKS__SECRET must be/],
  ])('refuse %s with %s', (url, secret, message) => expect(() => settingsOf(url, secret)).toThrow(message))
})
