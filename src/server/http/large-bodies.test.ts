import { request } from 'node:http'
import { describe, expect, it, vi } from 'vitest'
import { signIn } from '../test-support/browser.ts'
import { serveCitizen } from '../test-support/office.ts'
import { json, standIn } from '../test-support/stand-in.ts'

/** Takes all of the memory for parsed bodies. The form ignores `padding`. */
const padding = Array(300).fill(Array(1000).fill({}))

describe('large bodies', { timeout: 60_000 }, () => {
  it('take turns, while small ones pass', async () => {
    let answerCheck: (() => void) | undefined
    const service = await standIn((_request, response) => (answerCheck = () => json(response, { valid: true })))
    const { server, citizen } = await serveCitizen({ VALIDATION__BASE_URL: service })
    const other = await signIn(server.url, 'Azad')
    const first = citizen.send('POST', '/api/forms/permit/checks', { pointer: '/nationalId', value: '1', padding })
    await vi.waitFor(() => expect(answerCheck).toBeDefined(), 20_000)

    const saved = vi.spyOn(server.services.store.drafts, 'save')
    const second = other.send('PUT', '/api/forms/licence/draft', { version: 'any', answers: 'x'.repeat(40_000) })
    for (const name of ['a', 'b', 'c']) expect((await other.submit('permit', { name })).status).toBe(201)
    expect(saved).not.toHaveBeenCalled()
    answerCheck?.()
    expect([(await first).status, (await second).status]).toEqual([200, 200])
  })

  it('give up their turn when they are refused or cut off', async () => {
    const { server, citizen } = await serveCitizen()
    const cookie = [...citizen.cookies].map((pair) => pair.join('=')).join('; ')
    const headers = { cookie, 'x-csrf': '1', 'content-type': 'application/json' }
    const body = JSON.stringify({ padding })
    const cutOff = Array.from({ length: 10 }, () =>
      request(`${server.url}/api/forms/permit/draft`, { method: 'PUT', headers }),
    )
    for (const sending of cutOff) sending.on('error', () => undefined).write('{')
    await citizen.get('/api/forms')
    for (const sending of cutOff.toReversed()) sending.destroy()

    for (const wrong of [body, body.slice(1), body + body, body, body.slice(1)]) {
      const reply = await citizen.fetch('/api/forms/permit/draft', { method: 'PUT', headers, body: wrong })
      expect([400, 413]).toContain(reply.status)
    }
    expect((await citizen.send('PUT', '/api/forms/permit/draft', { version: 'any', answers: padding })).status).toBe(
      200,
    )
  })
})
