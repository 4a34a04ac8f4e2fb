import { randomBytes } from 'node:crypto'
import { once } from 'node:events'
import { connect, createServer, type AddressInfo, type Socket } from 'node:net'
import pg from 'pg'
import { onTestFinished } from 'vitest'

/** A PostgreSQL whose user may create databases. Without it, the tests that need one are skipped. */
export const POSTGRES_URL = process.env.TEST_DATABASE_URL

export async function query(url: string | undefined, sql: string): Promise<unknown[]> {
  const client = new pg.Client(url)
  await client.connect()
  return (await client.query(sql).finally(() => client.end())).rows
}

/** The address of an empty database that lasts as long as the current test. */
export async function newDatabase(): Promise<string> {
  const name = `daxwaz_test_${randomBytes(6).toString('hex')}`
  await query(POSTGRES_URL, `create database ${name}`)
  onTestFinished(async () => void (await query(POSTGRES_URL, `drop database ${name} with (force)`)))
  return new URL(name, POSTGRES_URL).href
}

/** A TCP relay before a database. To its clients, cutting it is the database stopping. */
export async function relayTo(databaseUrl: string) {
  const target = new URL(databaseUrl)
  const sockets = new Set<Socket>()
  let isCut = false
  const relay = createServer((client) => {
    if (isCut) return void client.resetAndDestroy()
    const database = connect(Number(target.port || 5432), target.hostname)
    for (const [from, to] of [
      [client, database],
      [database, client],
    ] as const) {
      sockets.add(from.setNoDelay())
      from.on('error', () => to.destroy()).on('close', () => to.destroy())
      from.pipe(to)
    }
  })
  await once(relay.listen(0, '127.0.0.1'), 'listening')

  function cut() {
    isCut = true
    for (const socket of sockets) socket.destroy()
  }
  onTestFinished(() => {
    cut()
    relay.close()
  })
  const url = Object.assign(new URL(target), { hostname: '127.0.0.1', port: (relay.address() as AddressInfo).port })
  return { url: url.href, cut, mend: () => void (isCut = false) }
}
