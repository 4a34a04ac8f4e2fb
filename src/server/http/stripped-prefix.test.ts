import { request as forward } from 'node:http'
import { describe, expect, it } from 'vitest'
import type { FormReply } from '../../contract/api/forms.ts'
import { Browser } from '../test-support/browser.ts'
import { serve } from '../test-support/office.ts'
import { json, standIn } from '../test-support/stand-in.ts'
import { startTokenIssuer } from '../test-support/token-issuer.ts'

/** A stand-in for DIT's BFF: it strips `/api`, adds the token, passes its cookie on, and caps plain text at 1 MiB. */
function foreignBff(upstream: string, token: string) {
  return standIn((request, response) => {
    const { url = '', method, headers } = request
    if (!url.startsWith('/api/') || headers.cookie !== 'token=theirs') return json(response, {}, 401)
    if (headers['content-type'] === 'text/plain' && Number(headers['content-length']) > 2 ** 20)
      return json(response, {}, 413)
    const { host, ...passed } = headers
    const options = { method, headers: { ...passed, authorization: `Bearer ${token}` } }
    const relayed = forward(upstream + url.slice('/api'.length), options, (reply) =>
      reply.pipe(response.writeHead(reply.statusCode ?? 502, reply.headers)),
    )
    request.pipe(relayed)
  })
}

describe('behind another BFF, with no client and no secret', () => {
  it.each(['', '/api'])('takes a draft, a large text file and a submission at the upstream path "%s"', async (path) => {
    const { env, token } = await startTokenIssuer()
    const server = await serve(env)
    const citizen = new Browser(await foreignBff(server.url + path, await token()), { cookie: 'token=theirs' })

    const form = (await citizen.get<FormReply>('/api/forms/permit')).body
    expect((await citizen.get(`/api${form.validator}`)).status).toBe(200)
    const file = new File(['line\n'.repeat(500_000)], 'notes.txt', { type: 'text/plain' })
    expect((await citizen.presign('permit', '/paper', file)).body.url).toMatch(/^\/api\/uploads\//)
    const answers = { name: 'Shilan', paper: await citizen.upload('permit', '/paper', file) }
    await citizen.send('PUT', '/api/forms/permit/draft', { version: form.version, answers })
    expect((await citizen.get('/api/forms/permit/draft')).body).toMatchObject({ answers })

    const { id } = (await citizen.submit('permit', answers)).body
    expect((await citizen.get(`/api/submissions/${id}`)).body).toMatchObject({ answers })
    const download = await citizen.get<string>(`/api/uploads/${answers.paper}/content`, { accept: 'text/html' })
    expect([download.body.length, download.headers.get('content-type')]).toEqual([file.size, 'text/plain'])
  })

  it('has no sign-in of its own, and still tells a page from the API', async () => {
    const { env, caller } = await startTokenIssuer()
    const { url } = await serve(env)
    const statuses = ['/auth/login', '/demo/jwks', '/forms', '/api/forms'].map((path) => new Browser(url).get(path))
    expect((await Promise.all(statuses)).map(({ status }) => status)).toEqual([404, 404, 401, 401])
    const page = await (await caller(url)).get('/forms/permit', { accept: 'text/html' })
    expect(page.body).not.toHaveProperty('schema')
  })
})
