import { CompiledQuery, Kysely, SqliteAdapter, SqliteDialect, SqliteDriver } from 'kysely'
import type { DatabaseConnection, SqliteDatabase, SqliteStatement } from 'kysely'
import Libsql from 'libsql'
import { errorCode, StorageUnavailable } from '../errors.ts'
import type { Database } from './tables.ts'

export const SQLITE_FILE = 'daxwaz.sqlite'

const PASSING_FAULT = /^SQLITE_(BUSY|LOCKED|FULL|IOERR|READONLY|CANTOPEN)/
const MAX_PREPARED = 200

// A deferred transaction that reads first fails at once, without waiting, when another process is writing.
class ImmediateDriver extends SqliteDriver {
  override async beginTransaction(connection: DatabaseConnection) {
    await connection.executeQuery(CompiledQuery.raw('begin immediate'))
  }
}

// Kysely assumes that SQLite cannot roll back DDL. It can, and so a migration is all or nothing.
class TransactionalAdapter extends SqliteAdapter {
  override get supportsTransactionalDdl() {
    return true
  }
}

export function connectSqlite(file: string): Database {
  const database = open(file)
  const dialect = Object.assign(new SqliteDialect({ database }), {
    createDriver: () => new ImmediateDriver({ database }),
    createAdapter: () => new TransactionalAdapter(),
  })
  return new Kysely({ dialect })
}

function open(file: string): SqliteDatabase {
  const connection = new Libsql(file, { timeout: 5000 })
  // FULL syncs the log at every commit, and on macOS only fullfsync reaches the disk.
  connection.exec('pragma journal_mode = wal; pragma synchronous = full; pragma fullfsync = on')
  connection.exec('pragma foreign_keys = on')
  const prepared = new Map<string, SqliteStatement>()

  function guarded<Result>(sql: string, run: () => Result): Result {
    try {
      return run()
    } catch (error) {
      prepared.delete(sql)
      throw PASSING_FAULT.test(errorCode(error) ?? '') ? new StorageUnavailable('The database', error) : error
    }
  }

  function prepare(sql: string): SqliteStatement {
    const statement = connection.prepare(sql)
    const ready: SqliteStatement = {
      reader: statement.reader,
      all: (parameters) => guarded(sql, () => statement.all(parameters)),
      run: (parameters) => guarded(sql, () => statement.run(parameters)),
      iterate: (parameters) => statement.iterate(parameters),
    }
    if (prepared.size >= MAX_PREPARED) prepared.clear()
    prepared.set(sql, ready)
    return ready
  }

  return {
    get inTransaction() {
      return connection.inTransaction
    },
    prepare: (sql) => prepared.get(sql) ?? guarded(sql, () => prepare(sql)),
    close() {
      // libsql really closes only once its statements are collected, too late to fold the log into the file.
      connection.exec('pragma wal_checkpoint(passive)')
      connection.close()
    },
  }
}
