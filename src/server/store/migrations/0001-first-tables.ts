import { sql, type Kysely } from 'kysely'
import type { Engine } from '../tables.ts'

export async function firstTables(db: Kysely<unknown>, engine: Engine): Promise<void> {
  const counter = engine === 'sqlite' ? 'integer primary key autoincrement' : 'bigserial primary key'
  const statements = [
    `create table form_versions (
      form_id text not null, version text not null, document text not null, labels text not null,
      created_at bigint not null, primary key (form_id, version))`,

    `create table submissions (
      position ${counter}, id text not null unique, reference text not null unique,
      form_id text not null, version text not null, user_id text not null,
      idempotency_key text not null, fingerprint text not null,
      answers text not null, files text not null, submitted_at bigint not null,
      unique (user_id, form_id, idempotency_key),
      foreign key (form_id, version) references form_versions (form_id, version))`,
    'create index submissions_by_form on submissions (form_id, position)',

    `create table drafts (
      user_id text not null, form_id text not null, version text not null, etag text not null,
      saved_at bigint not null, answers text not null, primary key (user_id, form_id))`,

    `create table uploads (
      id text primary key, user_id text not null, form_id text not null,
      name text not null, type text not null, size bigint not null, accept text,
      token_digest text not null, url_expires_at bigint not null, file_key text,
      holder text not null, held_at bigint not null, staged integer not null)`,
    'create index uploads_by_user on uploads (user_id, form_id)',
    'create index uploads_by_holder on uploads (holder, held_at)',
    'create index uploads_staged on uploads (staged, url_expires_at)',

    `create table invitations (
      form_id text not null, user_id text not null, granted_at bigint not null, primary key (user_id, form_id))`,

    `create table sessions (
      id_digest text primary key, created_at bigint not null, used_at bigint not null,
      refresh_at bigint, locked_until bigint not null, sealed text not null)`,

    `create table records (
      kind text not null, id text not null, expires_at bigint not null, value text not null, primary key (kind, id))`,
  ]
  if (engine === 'postgres') {
    statements.push(`create unlogged table request_counts (
      user_id text primary key, count integer not null, resets_at bigint not null)`)
  }
  for (const statement of statements) await sql.raw(statement).execute(db)
}
