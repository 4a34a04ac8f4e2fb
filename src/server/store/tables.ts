import type { Generated, Kysely } from 'kysely'

// Times are milliseconds since 1970. JSON is kept as text, which both databases store byte for byte: PostgreSQL's
// jsonb would reorder answers and refuse a NUL character.
export interface Tables {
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
  }
  drafts: { user_id: string; form_id: string; version: string; answers: string; etag: string; saved_at: number }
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
    /** `loose` uploads are cleared away some time after `held_at`. */
    holder: 'loose' | 'draft' | 'submission' | 'sweeper'
    held_at: number
    /** 1 while the file store may hold bytes at the presigned address. */
    staged: 0 | 1
  }
  invitations: { form_id: string; user_id: string; granted_at: number }
  sessions: {
    id_digest: string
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
