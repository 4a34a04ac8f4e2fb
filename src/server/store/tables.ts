import type { Generated, Kysely } from 'kysely'
import type { Status } from '../../core/runtime.ts'

// Times are milliseconds since 1970. JSON is kept as text, which both databases store byte for byte: PostgreSQL's
// jsonb would reorder answers and refuse a NUL character. Each table also has an entry in catalog.ts.
export interface Tables {
  /** Facts about this database itself, by name. */
  installation: { name: string; value: string }
  form_versions: { form_id: string; version: string; document: string; labels: string; created_at: number }
  submissions: {
    position: Generated<number>
    id: string
    reference: string
    form_id: string
    version: string
    user_id: string
    idempotency_key: string
    fingerprint: string
    answers: string
    files: string
    submitted_at: number
    status: Generated<Status>
    /** The latest, whose `answers`, `files` and `owed` these are. The key and fingerprint stay those of the first. */
    revision: Generated<number>
    owed: Generated<string>
    chosen: Generated<string>
    verified: Generated<string>
  }
  revisions: {
    submission_id: string
    revision: number
    idempotency_key: string | null
    fingerprint: string | null
    created_at: number
    owed: string
    chosen: Generated<string>
    verified: string
    files: string
    answers: string
  }
  /** The feed, and each submission's history. Positions rise in the order of commits. */
  events: {
    position: Generated<number>
    id: string
    type: 'submission.received' | 'submission.revised' | 'submission.status_changed'
    created_at: number
    submission_id: string
    reference: string
    form_id: string
    /** The submission's owner. */
    user_id: string
    revision: number
    status: Status
    previous_status: Status | null
    /** The message and pointers of a change of status. */
    details: string | null
  }
  /** The position up to which events have been queued as `deliveries`. */
  event_cursors: { name: 'webhooks'; position: number }
  /** An event that the office's receiver has not yet taken. `position` is the event's. */
  deliveries: {
    position: number
    submission_id: string
    attempts: number
    /** When a sender may take it: the time of a retry, or the end of a lease. Null once it is given up. */
    due_at: number | null
    failed_at: number | null
    failure: string | null
  }
  /** Who opened or changed one submission, or read a form's submissions between two positions. */
  accesses: {
    position: Generated<number>
    form_id: string
    submission_id: string | null
    first_position: number | null
    last_position: number | null
    user_id: string | null
    action: 'opened' | 'opened_file' | 'fetched' | 'exported' | 'changed_status' | 'revised'
    detail: string | null
    created_at: number
  }
  /** A submission's latest answers, folded for searching. `position` is the submission's. */
  search_texts: {
    position: number
    submission_id: string
    form_id: string
    submitted_at: number
    size: number
    text: string
  }
  /** `name` is the step of `stopped`, and the question of `returned`. */
  form_counts: { form_id: string; kind: 'sent' | 'stopped' | 'returned'; name: string; count: number }
  drafts: {
    user_id: string
    form_id: string
    /** Of the submission that it corrects. Empty for a new application. */
    submission_id: string
    version: string
    answers: string
    etag: string
    saved_at: number
    /** The furthest that has an answer. */
    step: number | null
  }
  uploads: {
    id: string
    user_id: string
    form_id: string
    name: string
    type: string
    size: number
    accept: string | null
    token_digest: string
    url_expires_at: number
    /** Where the verified bytes are. Null until they have arrived. */
    file_key: string | null
    /** When the scanner found them clean. */
    scanned_at: number | null
    /** `loose` uploads are cleared away some time after `held_at`. */
    holder: 'loose' | 'draft' | 'submission' | 'sweeper'
    held_at: number
    /** 1 while the file store may hold bytes at the presigned address. */
    staged: 0 | 1
  }
  invitations: { form_id: string; user_id: string; granted_at: number }
  staff: { form_id: string; user_id: string; granted_at: number }
  sessions: {
    id_digest: string
    /** Null in a session that version 0.1.0 began, whose user is only in `sealed`. */
    user_id?: string | null
    /** Of the provider's own session id, by which a back-channel logout may name it. */
    sid_digest?: string | null
    sealed: string
    created_at: number
    used_at: number
    refresh_at: number | null
    locked_until: number
  }
  /** Short-lived state by kind: sign-ins under way, and what the demo provider remembers. */
  records: { kind: string; id: string; value: string; expires_at: number }
  /** Only on PostgreSQL, where replicas share it. */
  request_counts: { user_id: string; count: number; resets_at: number }
}

export type Database = Kysely<Tables>
export type Engine = 'sqlite' | 'postgres'

/** An open database, with what each engine does in its own way. */
export interface Connection {
  db: Database
  engine: Engine
  /** How many writes its disk has refused. */
  failedWrites(): number
  /** Throws when its disk is full. Absent where the disk is on another machine. */
  checkSpace?(): Promise<void>
  /** Leaves nothing of deleted rows in its files. Absent where that is the database server's job. */
  compact?(): Promise<void>
}
