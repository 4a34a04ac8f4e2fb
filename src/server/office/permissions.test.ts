import { expect, it } from 'vitest'
import { Browser, signIn } from '../test-support/browser.ts'
import { png, serve, serveCitizen } from '../test-support/office.ts'
import { startTokenIssuer } from '../test-support/token-issuer.ts'

const CALLERS = {
  owner: {},
  citizen: {},
  staff: {},
  otherStaff: {},
  read: { scope: 'submissions.read' },
  write: { scope: 'submissions.write' },
}

// In the order of CALLERS.
const MATRIX = {
  'GET /submissions/:id': [200, 404, 200, 404, 200, 404],
  'GET /submissions/:id/revisions/1': [200, 404, 200, 404, 200, 404],
  'GET /uploads/:sent/content': [200, 404, 200, 404, 200, 404],
  'GET /uploads/:unsent/content': [200, 404, 404, 404, 404, 404],
  'GET /uploads/:sent': [200, 404, 200, 404, 200, 404],
  'GET /uploads/:unsent': [200, 404, 404, 404, 404, 404],
  'GET /submissions/:id/draft': [200, 404, 404, 404, 404, 404],
  'DELETE /submissions/:id/draft': [204, 404, 404, 404, 404, 404],
  'POST /submissions/:id/uploads': [201, 404, 404, 404, 404, 404],
  // Nothing is owed, and the question has no check or list: only the owner gets far enough to be told so.
  'POST /submissions/:id/files': [409, 404, 404, 404, 404, 404],
  'POST /submissions/:id/checks': [422, 404, 404, 404, 404, 404],
  'POST /submissions/:id/choices': [422, 404, 404, 404, 404, 404],
  'PUT /submissions/:id/draft': [200, 404, 404, 404, 404, 404],
  'POST /submissions/:id/revisions': [201, 404, 404, 404, 404, 404],
  'POST /submissions/:id/status rejected': [403, 404, 200, 404, 403, 200],
  'POST /submissions/:id/status withdrawn': [200, 404, 403, 404, 403, 403],
  'GET /events': [403, 403, 200, 200, 200, 403],
  'GET /office/forms': [403, 403, 200, 200, 200, 403],
  'GET /office/submissions/:id': [404, 404, 200, 404, 200, 404],
  'GET /forms/permit/submissions': [403, 403, 200, 403, 200, 403],
  'GET /office/forms/permit/submissions': [403, 403, 200, 403, 200, 403],
  'GET /office/forms/permit/export?format=csv': [403, 403, 200, 403, 200, 403],
  'GET /office/forms/permit/counts': [403, 403, 200, 403, 200, 403],
}

it('lets each caller do what is theirs, and no more', async () => {
  const issuer = await startTokenIssuer()
  const { url, services } = await serve(issuer.env)
  await services.store.staff.grant('permit', 'staff')
  await services.store.staff.grant('licence', 'otherStaff')
  const callers = await Promise.all(
    Object.entries(CALLERS).map(([sub, claims]) => issuer.caller(url, { sub, ...claims })),
  )
  const [owner, , staff, otherStaff] = callers
  const [sent, unsent] = [await owner.upload('permit', '/photo', png()), await owner.upload('permit', '/photo', png())]
  async function returned() {
    const { id } = (await owner.submit('permit', { name: 'a', photo: sent })).body
    await staff.send('POST', `/api/submissions/${id}/status`, { status: 'returned', message: 'm', pointers: ['/name'] })
    return id
  }

  const seen = {}
  const shared = await returned()
  await owner.send('PUT', `/api/submissions/${shared}/draft`, { version: 'v', answers: { photo: unsent } })
  const file = {
    pointer: '/photo',
    name: 'a.png',
    type: 'image/png',
    size: 9,
    uploads: [unsent],
    value: 'a',
    params: {},
  }
  for (const line of Object.keys(MATRIX)) {
    const [method, route, status] = line.split(' ')
    const body = ['GET', 'DELETE'].includes(method)
      ? undefined
      : { ...file, status, message: 'm', version: 'v', answers: { name: 'b' } }
    seen[line] = []
    for (const caller of callers) {
      const ids = { id: /status|revisions$/.test(route) ? await returned() : shared, sent, unsent }
      const path = route.replace(/:(\w+)/, (_match, name) => ids[name])
      seen[line].push((await caller.send(method, `/api${path}`, body, { 'idempotency-key': 'k' })).status)
    }
  }
  expect(seen).toEqual(MATRIX)
  expect((await otherStaff.get('/api/events')).body.events).toEqual([])
  expect((await otherStaff.get('/api/office/forms')).body.forms).toMatchObject([{ id: 'licence' }])
  expect((await (await issuer.caller(url, { sub: 'office' })).get('/api/office/forms')).status).toBe(403)
  await services.store.staff.revoke('permit', 'staff')
  expect((await staff.get(`/api/submissions/${shared}`)).status).toBe(404)
})

it("makes the demo's name `office` staff, and holds its client to the scopes that it asks for", async () => {
  const { server, citizen } = await serveCitizen()
  const path = `/api/submissions/${(await citizen.submit('permit', { name: 'a' })).body.id}/status`
  async function client(scope: string) {
    const body = new URLSearchParams({ grant_type: 'client_credentials', scope })
    const headers = { authorization: `Basic ${btoa('office:demo')}` }
    const { access_token } = await (await fetch(`${server.url}/demo/token`, { method: 'POST', body, headers })).json()
    return new Browser(server.url, { authorization: `Bearer ${access_token}` })
  }
  const set = async (caller: Browser, status: string) => (await caller.send('POST', path, { status })).status
  expect(await set(await client('submissions.read'), 'in_review')).toBe(403)
  expect(await set(await client('submissions.read submissions.write'), 'in_review')).toBe(200)
  expect(await set(await signIn(server.url, 'office'), 'approved')).toBe(200)
})
