import type { Engine, Tables } from './tables.ts'

export type TableName = keyof Tables

export interface TableEntry<Column = string> {
  /** The primary key. */
  key: Column[]
  /** The column that says whom a row is about. `daxwaz person` shows and erases by it. */
  user: Column | null
  /** Erasing `user` only empties that column, in rows that are not part of their own submissions. */
  outlivesUser?: boolean
  /** The column with the id of the submission that a row is part of, and is deleted with. */
  submission: Column | null
  /** Whether `daxwaz move` copies it. */
  isMoved: boolean
  onlyOn?: Engine
  /** A column that the database counts up, and that never gives a number twice. */
  counter?: Column
  /** Columns that hold JSON, and may be large. */
  json?: Column[]
  /** Other columns that may be large. */
  long?: Column[]
  /** Columns that `daxwaz person show` leaves out, since they are credentials or say nothing of the person. */
  internal?: Column[]
}

/** What erasure, retention and a move do with each table. A table comes after those that it refers to. */
const CATALOG: { [Name in TableName]: TableEntry<keyof Tables[Name] & string> } = {
  installation: { key: ['name'], user: null, submission: null, isMoved: false },
  form_versions: { key: ['form_id', 'version'], user: null, submission: null, isMoved: true, json: ['document'] },
  submissions: {
    key: ['position'],
    user: 'user_id',
    submission: 'id',
    isMoved: true,
    counter: 'position',
    json: ['answers', 'files', 'chosen', 'owed', 'verified'],
    internal: ['position', 'idempotency_key', 'fingerprint'],
  },
  revisions: {
    key: ['submission_id', 'revision'],
    user: null,
    submission: 'submission_id',
    isMoved: true,
    json: ['answers', 'files', 'chosen', 'owed', 'verified'],
    internal: ['idempotency_key', 'fingerprint'],
  },
  events: {
    key: ['position'],
    user: 'user_id',
    submission: 'submission_id',
    isMoved: true,
    counter: 'position',
    json: ['details'],
    internal: ['position'],
  },
  event_cursors: { key: ['name'], user: null, submission: null, isMoved: true },
  deliveries: { key: ['position'], user: null, submission: 'submission_id', isMoved: true, internal: ['position'] },
  // A citizen is shown what was done with their submissions, but not by which clerk.
  accesses: {
    key: ['position'],
    user: 'user_id',
    outlivesUser: true,
    submission: 'submission_id',
    isMoved: true,
    counter: 'position',
    internal: ['position', 'first_position', 'last_position', 'user_id'],
  },
  search_texts: {
    key: ['position'],
    user: null,
    submission: 'submission_id',
    isMoved: true,
    long: ['text'],
    internal: ['position', 'size'],
  },
  form_counts: { key: ['form_id', 'kind', 'name'], user: null, submission: null, isMoved: true },
  drafts: {
    key: ['user_id', 'form_id', 'submission_id'],
    user: 'user_id',
    submission: 'submission_id',
    isMoved: true,
    json: ['answers'],
    internal: ['etag'],
  },
  uploads: {
    key: ['id'],
    user: 'user_id',
    submission: null,
    isMoved: true,
    internal: ['accept', 'token_digest', 'url_expires_at', 'staged'],
  },
  invitations: { key: ['user_id', 'form_id'], user: 'user_id', submission: null, isMoved: true },
  staff: { key: ['user_id', 'form_id'], user: 'user_id', submission: null, isMoved: true },
  sessions: {
    key: ['id_digest'],
    user: 'user_id',
    submission: null,
    isMoved: true,
    internal: ['id_digest', 'sid_digest', 'sealed', 'refresh_at', 'locked_until'],
  },
  // A record is about the user whose digest is its id, or whom its JSON names as `accountId`.
  records: { key: ['kind', 'id'], user: null, submission: null, isMoved: true, internal: ['id'] },
  request_counts: { key: ['user_id'], user: 'user_id', submission: null, isMoved: false, onlyOn: 'postgres' },
}

export interface Table extends TableEntry {
  name: TableName
}

export const TABLES: Table[] = Object.entries(CATALOG).map(([name, entry]) => ({ name: name as TableName, ...entry }))

export const tablesOn = (engine: Engine) => TABLES.filter(({ onlyOn = engine }) => onlyOn === engine)
