import { sql } from 'kysely'
import { OperatorError, StorageUnavailable } from '../errors.ts'
import type { StorageSettings } from '../settings/storage-settings.ts'
import { accessStore } from './accesses.ts'
import { connect } from './connect.ts'
import { deliveryStore } from './deliveries.ts'
import { draftStore } from './drafts.ts'
import { eventStore } from './events.ts'
import { formCountStore } from './form-counts.ts'
import { formVersionStore } from './form-versions.ts'
import { grantStore } from './grants.ts'
import { installationStore } from './installation.ts'
import { officeList } from './office-list.ts'
import { peopleStore } from './people.ts'
import { recordStore } from './records.ts'
import { requestCountStore } from './request-counts.ts'
import { removeSubmissionsSentBy } from './retention.ts'
import { revisionStore } from './revisions.ts'
import { sessionStore } from './sessions.ts'
import { statusStore } from './statuses.ts'
import { submissionStore } from './submissions.ts'
import type { Connection } from './tables.ts'
import { uploadStore } from './uploads.ts'
import { writeCheck } from './write-check.ts'

export type Store = ReturnType<typeof storeOver>

export async function openStore(settings: StorageSettings): Promise<Store> {
  const { migrated, ...connection } = await connect(settings)
  try {
    await takeOverFromMove(connection)
    await compactOnce(connection)
    return storeOver(connection, migrated)
  } catch (error) {
    await connection.db.destroy()
    throw error
  }
}

/** Once a copy is in use, moving again would undo what has been done in it. */
async function takeOverFromMove({ db }: Connection) {
  const installation = installationStore(db)
  if ((await installation.get('move')) === 'finished') await installation.remove('move', 'finished')
  if (await installation.get('move')) {
    throw new OperatorError('DATABASE__URL leads to a copy that is not complete. Run daxwaz move again.')
  }
}

/** Version 0.1.0 deleted rows without overwriting them. On a full disk this is put off until the next start. */
async function compactOnce({ db, compact }: Connection) {
  const installation = installationStore(db)
  if (!compact || (await installation.get('compacted'))) return
  try {
    await compact()
    await installation.set('compacted', 'yes')
  } catch (error) {
    if (!(error instanceof StorageUnavailable)) throw error
  }
}

function storeOver(connection: Connection, migrated: string[]) {
  const { db, engine } = connection
  return {
    /** The migrations that opening this store applied. */
    migrated,
    formVersions: formVersionStore(db),
    submissions: submissionStore(db, engine),
    statuses: statusStore(db, engine),
    revisions: revisionStore(db, engine),
    events: eventStore(db),
    deliveries: deliveryStore(db, engine),
    accesses: accessStore(db),
    counts: formCountStore(db),
    listForOffice: officeList(db, engine),
    drafts: draftStore(db, engine),
    uploads: uploadStore(db, engine),
    invitations: grantStore(db, 'invitations'),
    staff: grantStore(db, 'staff'),
    sessions: sessionStore(db),
    records: recordStore(db),
    people: peopleStore(db, engine),
    removeSubmissionsSentBy: (time: number) => removeSubmissionsSentBy(db, engine, time),
    /** SQLite serves one process, which counts in memory. */
    requestCounts: engine === 'postgres' ? requestCountStore(db) : undefined,
    ping: () => db.selectFrom('form_versions').select('form_id').limit(1).execute(),
    checkWrites: writeCheck(connection),
    compact: async () => connection.compact?.(),
    /** A consistent copy of a SQLite database, made while others write to it. */
    copyTo: (file: string) => sql`vacuum into ${file}`.execute(db),
    close: () => db.destroy(),
  }
}
