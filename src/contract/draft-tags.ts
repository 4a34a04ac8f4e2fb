// A draft's tag is `<id>.<revision>`. The id lasts from the first save, and becomes the id of the submission that ends
// the draft. So any tag that a device still holds, however old, leads to the receipt.
import { matchesTag } from './entity-tags.ts'

/** In the `Draft-ETag` header of a submission: the sender knows of no draft. */
export const NO_DRAFT = 'none'

/** Tags written by version 0.1.0 are an id alone. */
export const draftIdOf = (tag: string) => /^[\da-f-]{36}(?=\.|$)/.exec(tag)?.[0]

export function nextDraftTag(previous: string | undefined): string {
  return `${draftIdOf(previous ?? '') ?? crypto.randomUUID()}.${crypto.randomUUID().slice(-12)}`
}

/** Whether a tag comes from an API that honours `Draft-ETag`. */
export const hasRevision = (tag: string) => /[\da-f-]{36}\.[\da-f]{12}/.test(tag)

/** Whether a submission would delete a draft that its sender has not seen. One that names no tag takes that risk. */
export function isDraftUnseen(seenTags: string[], current: string | undefined): boolean {
  return seenTags.length > 0 && current !== undefined && !matchesTag(seenTags, current)
}
