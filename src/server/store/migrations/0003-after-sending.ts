import { sql, type Kysely } from 'kysely'
import { setImmediate as nextTurn } from 'node:timers/promises'
import { searchText } from '../search-text.ts'
import type { Engine } from '../tables.ts'

const INDEXED_AT_ONCE = 50

export async function afterSending(db: Kysely<unknown>, engine: Engine): Promise<void> {
  const counter = engine === 'sqlite' ? 'integer primary key autoincrement' : 'bigserial primary key'
  const statements = [
    "alter table submissions add column status text not null default 'received'",
    'alter table submissions add column revision integer not null default 1',
    "alter table submissions add column owed text not null default '{}'",
    "alter table submissions add column chosen text not null default '{}'",
    "alter table submissions add column verified text not null default '[]'",
    'create index submissions_by_date on submissions (form_id, submitted_at, position)',
    'create index submissions_by_status on submissions (form_id, status, submitted_at, position)',

    `create table revisions (
      submission_id text not null references submissions (id), revision integer not null,
      idempotency_key text, fingerprint text, created_at bigint not null,
      chosen text not null default '{}', owed text not null, verified text not null, files text not null, answers text not null,
      primary key (submission_id, revision), unique (submission_id, idempotency_key))`,

    `create table events (
      position ${counter}, id text not null, type text not null, created_at bigint not null,
      submission_id text not null references submissions (id), reference text not null,
      form_id text not null, user_id text not null,
      revision integer not null, status text not null, previous_status text, details text)`,
    'create index events_by_submission on events (submission_id, position)',

    `create table accesses (
      position ${counter}, form_id text not null, submission_id text, first_position bigint, last_position bigint,
      user_id text, action text not null, detail text, created_at bigint not null)`,
    'create index accesses_by_submission on accesses (submission_id, form_id, last_position)',

    `create table search_texts (
      position bigint primary key, submission_id text not null unique references submissions (id),
      form_id text not null, submitted_at bigint not null, size integer not null, text text not null)`,
    'create index search_texts_by_date on search_texts (form_id, submitted_at, position, size)',

    `create table staff (
      form_id text not null, user_id text not null, granted_at bigint not null, primary key (user_id, form_id))`,

    `create table form_counts (
      form_id text not null, kind text not null, name text not null, count bigint not null,
      primary key (form_id, kind, name))`,
    "insert into form_counts select form_id, 'sent', '', count(*) from submissions group by form_id",

    // SQLite cannot change a primary key in place.
    `create table keyed_drafts (
      user_id text not null, form_id text not null, submission_id text not null default '',
      version text not null, etag text not null, saved_at bigint not null, step integer, answers text not null,
      primary key (user_id, form_id, submission_id))`,
    `insert into keyed_drafts (user_id, form_id, version, etag, saved_at, answers)
      select user_id, form_id, version, etag, saved_at, answers from drafts`,
    'drop table drafts',
    'alter table keyed_drafts rename to drafts',
    'create index drafts_by_submission on drafts (submission_id, form_id, step)',
  ]
  for (const statement of statements) await sql.raw(statement).execute(db)
  await indexSubmissions(db)
}

type Sent = Record<'id' | 'form_id' | 'user_id' | 'answers', string> & Record<'position' | 'submitted_at', number>

async function indexSubmissions(db: Kysely<unknown>) {
  for (let after = 0; ;) {
    const { rows } = await sql<Sent>`select position, id, form_id, user_id, submitted_at, answers from submissions
      where position > ${after} order by position limit ${sql.lit(INDEXED_AT_ONCE)}`.execute(db)
    if (rows.length === 0) return
    const values = []
    for (const { position, id, form_id, user_id, submitted_at, answers } of rows) {
      const text = await searchText(user_id, JSON.parse(answers))
      values.push(sql`(${sql.join([position, id, form_id, submitted_at, text.length, text])})`)
      after = position
    }
    await sql`insert into search_texts values ${sql.join(values)}`.execute(db)
    // libsql frees a query's native memory only between turns of the event loop.
    await nextTurn()
  }
}
