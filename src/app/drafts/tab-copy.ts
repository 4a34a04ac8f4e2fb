import { OPEN_FORM_KEY } from '../../contract/offline.ts'
import { isRecord, member } from '../../core/runtime.ts'
import type { JsonStorage } from '../environment/json-storage.ts'

/** The tab's own copy of a draft, written on every key. It is a stored format: add to it, and change nothing. */
export interface TabCopy {
  format: 1
  user: string
  answers: unknown
  /** The last version of the form whose effect on these answers the citizen knows. Absent in copies made by 0.1.0. */
  version?: string
  /** The `ETag` of the API's draft that these answers grew from. */
  etag?: string
  /** Whether the API has exactly these answers. */
  isSaved: boolean
  /** Fingerprints of saves whose reply never came, by which to know them again. */
  unconfirmed: string[]
  /** The `Idempotency-Key` of a submission whose outcome is not known. */
  sendingKey?: string
}

export const UNKNOWN_VERSION = 'unknown'

const KEY = 'draft:'
const SENT_KEY = 'sent:'
/** What was typed into a rendered page before the app ran. */
export const EARLY_EDITS_KEY = 'early-edits'

export function readTabCopy(storage: JsonStorage, formId: string, user: string): TabCopy | undefined {
  const copy = storage.read(KEY + formId)
  return isRecord(copy) && copy.format === 1 && copy.user === user ? (copy as unknown as TabCopy) : undefined
}

export function writeTabCopy(storage: JsonStorage, formId: string, copy: TabCopy | undefined): boolean {
  return storage.write(KEY + formId, copy)
}

/** The address of the receipt, if the last thing that this user did with the form in this tab was to send it. */
export function readLastReceipt(storage: JsonStorage, formId: string, user: string): string | undefined {
  const sent = storage.read(SENT_KEY + formId)
  return isRecord(sent) && sent.user === user ? String(sent.receipt) : undefined
}

export function writeLastReceipt(
  storage: JsonStorage,
  formId: string,
  sent: { user: string; receipt: string } | undefined,
): void {
  storage.write(SENT_KEY + formId, sent)
}

/** For a form that has been sent from another tab. A copy with answers that the API never had is kept. */
export function forgetSavedCopy(storage: JsonStorage, formId: string): void {
  if (member(storage.read(KEY + formId), 'isSaved')) writeTabCopy(storage, formId, undefined)
}

/** Removes every copy, or every copy that is not this user's. */
export function forgetTabCopies(storage: JsonStorage, exceptOf?: string): void {
  for (const key of storage.keys()) {
    if (!key.startsWith(KEY) && !key.startsWith(SENT_KEY) && key !== EARLY_EDITS_KEY && key !== OPEN_FORM_KEY) continue
    const isKept = exceptOf !== undefined && member(storage.read(key), 'user') === exceptOf
    if (!isKept) storage.write(key, undefined)
  }
}
