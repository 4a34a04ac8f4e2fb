import { isRecord, member } from '../../core/json.ts'
import { recall, remember, rememberedKeys } from '../storage.ts'

/** The tab's own copy of a draft, written on every key. It is a stored format: add to it, and change nothing. */
export interface TabCopy {
  format: 1
  user: string
  answers: unknown
  /** The `ETag` of the API's draft that these answers grew from. */
  etag?: string
  /** Whether the API has exactly these answers. */
  isSaved: boolean
  /** Fingerprints of saves whose reply never came, by which to know them again. */
  unconfirmed: string[]
  /** The `Idempotency-Key` of a submission whose outcome is not known. */
  sendingKey?: string
}

const KEY = 'draft:'

export function readTabCopy(formId: string, user: string): TabCopy | undefined {
  const copy = recall('sessionStorage', KEY + formId)
  return isRecord(copy) && copy.format === 1 && copy.user === user ? (copy as unknown as TabCopy) : undefined
}

export function writeTabCopy(formId: string, copy: TabCopy | undefined): boolean {
  return remember('sessionStorage', KEY + formId, copy)
}

/** For a form that has been sent from another tab. A copy with answers that the API never had is kept. */
export function forgetSavedCopy(formId: string): void {
  if (member(recall('sessionStorage', KEY + formId), 'isSaved')) writeTabCopy(formId, undefined)
}

/** Removes every copy, or every copy that is not this user's. */
export function forgetTabCopies(exceptOf?: string): void {
  for (const key of rememberedKeys('sessionStorage').filter((name) => name.startsWith(KEY))) {
    const formId = key.slice(KEY.length)
    if (exceptOf === undefined || !readTabCopy(formId, exceptOf)) writeTabCopy(formId, undefined)
  }
}
