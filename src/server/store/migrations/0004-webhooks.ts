import { sql, type Kysely } from 'kysely'

export async function webhooks(db: Kysely<unknown>): Promise<void> {
  const statements = [
    'create table event_cursors (name text primary key, position bigint not null)',
    // The cascade removes a delivery that is queued while its submission is being erased.
    `create table deliveries (
      position bigint primary key references events (position) on delete cascade, submission_id text not null,
      attempts integer not null, due_at bigint, failed_at bigint, failure text)`,
    'create index deliveries_by_due_time on deliveries (due_at)',
  ]
  for (const statement of statements) await sql.raw(statement).execute(db)
}
