// The six states of a submission, and who may move it between them. The server, the mocks and the pages all ask here.
import { childPointer, pointerKeys, valueAt } from './pointer.ts'
import { declaredNames } from './versions/declared-names.ts'

export const STATUSES = ['received', 'in_review', 'returned', 'approved', 'rejected', 'withdrawn'] as const

export type Status = (typeof STATUSES)[number]

/** Only a correction leads back to `received`. While one is awaited the office can reject, but has nothing to approve. */
const NEXT_STATUSES: Record<Status, Status[]> = {
  received: ['in_review', 'returned', 'approved', 'rejected', 'withdrawn'],
  in_review: ['returned', 'approved', 'rejected', 'withdrawn'],
  returned: ['rejected', 'withdrawn'],
  approved: [],
  rejected: [],
  withdrawn: [],
}

export const canChangeStatus = (from: Status, to: Status) => NEXT_STATUSES[from].includes(to)

/** A returned submission takes its promised files with the correction. */
export const takesPromisedFiles = (status: Status) => status === 'received' || status === 'in_review'

/** The ETag of a submission. No status comes twice within one revision, so the two name its whole state. */
export const submissionTag = ({ revision, status }: { revision: number; status: Status }) => `${revision}.${status}`

export const MAX_MESSAGE_LENGTH = 5000
export const MAX_RETURNED_QUESTIONS = 200

export interface StatusChange {
  status: Status
  message?: string
  /** Of the questions to mend. */
  pointers?: string[]
}

/** What a change of status must still be given before a citizen could act on it. */
export function missingFromChange({ status, message, pointers }: StatusChange): 'message' | 'pointers' | undefined {
  const needsMessage = status === 'returned' || status === 'rejected'
  if (needsMessage && !/[^\s\p{Cc}\p{Cf}]/u.test(message ?? '')) return 'message'
  return status === 'returned' && !pointers?.length ? 'pointers' : undefined
}

/**
 * The questions that the pointers of a return name, with `*` for a row and for a name that the citizen chose, so that
 * they can be counted. `unknown` is the first that is neither an answer nor made of the schema's names: a mistyped one.
 */
export function questionsNamed(schema: unknown, answers: unknown, pointers: string[]) {
  const names = declaredNames(schema)
  const couldBeAsked = (pointer: string) => pointerKeys(pointer).every((key) => names.has(key) || /^\d+$/.test(key))
  const question = (pointer: string) =>
    childPointer('', ...pointerKeys(pointer).map((key) => (names.has(key) ? key : '*')))
  return {
    questions: pointers.map(question),
    unknown: pointers.find((pointer) => valueAt(answers, pointer) === undefined && !couldBeAsked(pointer)),
  }
}
