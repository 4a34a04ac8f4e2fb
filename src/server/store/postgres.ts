import { CompiledQuery, Kysely, PostgresDialect, type PostgresPoolClient } from 'kysely'
import pg from 'pg'
import { SECOND } from '../durations.ts'
import { errorCode, StorageUnavailable } from '../errors.ts'
import type { PostgresSettings } from '../settings/storage-settings.ts'
import type { Connection } from './tables.ts'

// SQLSTATE classes for a lost connection, a deadlock, exhausted resources, a shutdown and a read-only standby.
const PASSING_FAULT = /^(08|40|53|57|58|25006|25P03)/
const DISK_FULL = '53100'

// A commit must be on disk whatever the cluster's default, and a frozen replica must not keep its locks.
const SESSION_SETUP = `select set_config('idle_in_transaction_session_timeout', '15s', false),
  case when current_setting('synchronous_commit') = 'off' then set_config('synchronous_commit', 'on', false) end`

/** `queryMs` of 0 waits for ever, as a migration must. */
export function connectPostgres({ url, poolSize }: PostgresSettings, queryMs = 10 * SECOND): Connection {
  const types = new pg.TypeOverrides()
  types.setTypeParser(pg.types.builtins.INT8, Number)
  types.setTypeParser(pg.types.builtins.NUMERIC, Number)
  const pool = new pg.Pool({
    connectionString: url,
    max: poolSize,
    connectionTimeoutMillis: 5 * SECOND,
    query_timeout: queryMs,
    keepAlive: true,
    application_name: 'daxwaz',
    types,
  })
  // An unheard error event ends the process. The pool drops the connection, and a query in flight reports the fault.
  const ignore = () => undefined
  pool.on('error', ignore).on('connect', (client) => client.on('error', ignore))

  let failedWrites = 0
  const guards = new WeakMap<pg.PoolClient, PostgresPoolClient>()
  async function connect() {
    const client = await pool.connect().catch((error: unknown) => {
      throw new StorageUnavailable('The database', error)
    })
    const guard = guards.get(client) ?? guarded(client, () => failedWrites++)
    guards.set(client, guard)
    return guard
  }
  const db: Connection['db'] = new Kysely({
    dialect: new PostgresDialect({
      pool: { connect, end: () => pool.end() },
      async onCreateConnection(connection) {
        // Kysely would never release a connection whose setup throws. A broken one fails its next query instead.
        await connection.executeQuery(CompiledQuery.raw(SESSION_SETUP)).catch(ignore)
      },
    }),
  })
  return { db, engine: 'postgres', failedWrites: () => failedWrites }
}

/** Tells outages from mistakes, and keeps a connection that timed out from going back into the pool. */
function guarded(client: pg.PoolClient, onDiskFull: () => void): PostgresPoolClient {
  let outage: StorageUnavailable | undefined
  async function query(sql: string, parameters: unknown[]) {
    if (outage) throw outage
    try {
      return await client.query(sql, parameters)
    } catch (error) {
      if (error instanceof pg.DatabaseError && !PASSING_FAULT.test(error.code ?? '')) throw error
      if (errorCode(error) === DISK_FULL) onDiskFull()
      outage = new StorageUnavailable('The database', error)
      throw outage
    }
  }
  return {
    query: query as unknown as PostgresPoolClient['query'],
    release: (discard?: boolean) => client.release(discard || outage),
  }
}
