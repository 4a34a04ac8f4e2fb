import { describe, expect, it, vi } from 'vitest'
import { MINUTE } from '../durations.ts'
import { skipAhead } from '../test-support/cleanup.ts'
import { png, serve, serveCitizen } from '../test-support/office.ts'
import { newDatabase, POSTGRES_URL, query } from '../test-support/postgres.ts'

const inSchema = (url: string, schema: string) => `${url}?options=-c%20search_path%3D${schema}`

describe.skipIf(!POSTGRES_URL)('PostgreSQL', () => {
  it('holds separate installations in separate schemas', async () => {
    const url = await newDatabase()
    await query(url, 'create schema second')
    const first = await serveCitizen({ DATABASE__URL: url })
    const second = await serveCitizen({ DATABASE__URL: inSchema(url, 'second') })
    expect((await second.citizen.submit('permit', { name: 'a' })).status).toBe(201)
    expect((await first.citizen.get('/api/submissions')).body).toEqual({ submissions: [] })
    await expect(serve({ DATABASE__URL: inSchema(url, 'typo') })).rejects.toThrow(/DATABASE__URL .* no schema/)
  })

  it('serves reads while it is read-only, and answers /health and writes with 503', async () => {
    const url = await newDatabase()
    const name = new URL(url).pathname.slice(1)
    const { server, citizen } = await serveCitizen({ DATABASE__URL: url, RATE_LIMIT__PER_MINUTE: '1000' })
    const { body: receipt } = await citizen.submit('permit', { name: 'a' })
    async function setReadOnly(value: string, health: number) {
      await query(POSTGRES_URL, `alter database ${name} set default_transaction_read_only = ${value}`)
      await query(
        POSTGRES_URL,
        `select pg_terminate_backend(pid, 5000) from pg_stat_activity where datname = '${name}'`,
      )
      await vi.waitFor(() => server.services.store.ping(), 10_000)
      expect((await citizen.get('/health')).status).toBe(health)
    }

    await setReadOnly('on', 503)
    skipAhead(2 * MINUTE)
    expect((await citizen.get(`/api/submissions/${receipt.id}`)).status).toBe(200)
    const writes = [await citizen.submit('permit', { name: 'b' }), await citizen.presign('permit', '/photo', png())]
    expect(writes.map(({ body }) => body)).toMatchObject(Array(2).fill({ status: 503, code: 'unavailable' }))

    await setReadOnly('off', 200)
    expect((await citizen.submit('permit', { name: 'b' })).status).toBe(201)
  })

  it('is unhealthy from a write that its disk refused until a large one fits again', async () => {
    const url = await newDatabase()
    const { citizen } = await serveCitizen({ DATABASE__URL: url })
    await query(
      url,
      `create function no_room() returns trigger language plpgsql as $$ begin
        if length(new::text) > 8000 then raise disk_full; end if; return new; end $$;
      create trigger no_room before insert on submissions for each row execute function no_room();
      create trigger no_room before insert on installation for each row execute function no_room()`,
    )
    const children = Array(1000).fill({ name: 'a child' })
    expect((await citizen.submit('permit', { name: 'a', children })).status).toBe(503)
    expect((await citizen.get('/health')).body).toMatchObject({ status: 503, detail: 'The database takes no writes.' })
    await query(url, 'drop function no_room cascade')
    expect((await citizen.get('/health')).status).toBe(200)
  })
})
