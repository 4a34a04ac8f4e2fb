import { sql, type Kysely } from 'kysely'
import { randomUUID } from 'node:crypto'
import type { Engine } from '../tables.ts'

export async function personalData(db: Kysely<unknown>, engine: Engine): Promise<void> {
  const statements = [
    'create table installation (name text primary key, value text not null)',
    `insert into installation (name, value) values ('id', '${randomUUID()}')`,

    'alter table sessions add column user_id text',
    'create index sessions_by_user on sessions (user_id)',
    'alter table sessions add column sid_digest text',
    'create index sessions_by_sid on sessions (sid_digest)',

    'create index submissions_by_age on submissions (submitted_at)',
  ]
  // Drafts are padded on SQLite, so that deleting one leaves no trace: see drafts.ts.
  if (engine === 'sqlite') statements.push("update drafts set answers = printf('%4096s', '') || answers")
  for (const statement of statements) await sql.raw(statement).execute(db)
}
