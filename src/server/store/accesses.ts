import type { Database, Tables } from './tables.ts'

/** How many of the newest entries a submission's record shows. */
const SHOWN = 1000

export interface Access {
  user: string
  action: Tables['accesses']['action']
  /** The new status, the revision, the id of the file or the format of the download. */
  detail?: string
  form: string
  /** The id of one submission, or the positions between which a form's were read together. */
  subject: string | { first: number; last: number }
}

export async function recordAccess(to: Database, { user, action, detail, form, subject }: Access): Promise<void> {
  const about =
    typeof subject === 'string'
      ? { submission_id: subject }
      : { first_position: subject.first, last_position: subject.last }
  await to
    .insertInto('accesses')
    .values({ user_id: user, action, detail, form_id: form, created_at: Date.now(), ...about })
    .execute()
}

/** The record of who opened or changed what. */
export function accessStore(db: Database) {
  return {
    record: (access: Access) => recordAccess(db, access),

    /** Newest first. `user` is null for someone who has since been erased. */
    async of({ id, form, position }: { id: string; form: string; position: number }) {
      const rows = await db
        .selectFrom('accesses')
        .select(['user_id as user', 'action', 'detail', 'created_at'])
        .where('form_id', '=', form)
        .where((row) =>
          row.or([
            row('submission_id', '=', id),
            row('submission_id', 'is', null).and('last_position', '>=', position).and('first_position', '<=', position),
          ]),
        )
        .orderBy('position', 'desc')
        .limit(SHOWN)
        .execute()
      return rows.map(({ user, action, detail, created_at }) => ({
        user,
        action,
        detail: detail ?? undefined,
        at: new Date(created_at).toISOString(),
      }))
    },
  }
}
