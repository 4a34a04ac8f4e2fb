import Libsql from 'libsql'
import { join } from 'node:path'

export const openDatabase = (dataDir: string) => new Libsql(join(dataDir, 'daxwaz.sqlite'), { timeout: 5000 })

/** Brings the submissions to `count` with copies of the first, which is quicker than sending them and meets no quota. */
export function copyFirstSubmission(dataDir: string, count: number): void {
  const same = 'form_id, version, user_id, fingerprint, answers, files, submitted_at'
  openDatabase(dataDir).exec(`
    with recursive copy(n) as (select 2 union all select n + 1 from copy where n < ${count})
    insert into submissions (id, reference, idempotency_key, ${same})
    select id || n, reference || n, n, ${same} from copy, submissions where position = 1;
    pragma wal_checkpoint(truncate)`)
}
