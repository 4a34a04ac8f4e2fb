import { describe, expect, it } from 'vitest'
import { serve } from '../test-support/office.ts'
import { startTokenIssuer } from '../test-support/token-issuer.ts'

async function setUp() {
  const issuer = await startTokenIssuer()
  const server = await serve(issuer.env)
  const office = await issuer.caller(server.url, { sub: 'office', scope: 'submissions.read' })
  return { server, office, citizen: await issuer.caller(server.url) }
}

describe('pages of submissions', () => {
  it('end at 2 MB for the office, and lead to every submission once', async () => {
    const { server, office, citizen } = await setUp()
    // Two bytes a letter, so that counting letters would fit more.
    for (const age of [1, 2, 3, 4, 5]) await citizen.submit('permit', { name: 'ش'.repeat(400_000), age })
    const pages = []
    for (let after = '0', hasMore = true; hasMore;) {
      const { body } = await office.get<{
        submissions: { answers: { age: number } }[]
        cursor: string
        hasMore: boolean
      }>(`/api/forms/permit/submissions?after=${after}`)
      pages.push(body.submissions.map(({ answers }) => answers.age))
      ;({ cursor: after, hasMore } = body)
    }
    expect(pages).toEqual([[1, 2], [3, 4], [5]])
    expect(await server.services.store.submissions.extent('permit')).toEqual({ count: 5, last: 5 })
    expect(await server.services.store.submissions.extent('licence')).toEqual({ count: 0, last: 0 })
  })

  it("make up a citizen's whole list, newest first", async () => {
    const { citizen } = await setUp()
    const ids = []
    for (let count = 0; count < 52; count++) ids.unshift((await citizen.submit('permit', { name: 'a' })).body.id)
    const { body } = await citizen.get<{ submissions: { id: string }[] }>('/api/submissions')
    expect(body.submissions.map(({ id }) => id)).toEqual(ids)
  })
})
