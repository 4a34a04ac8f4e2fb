import { sql, type Kysely } from 'kysely'

export async function scanning(db: Kysely<unknown>): Promise<void> {
  await sql`alter table uploads add column scanned_at bigint`.execute(db)
}
