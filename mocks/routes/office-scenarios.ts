// The office, as a test or a scenario plays it.
import {
  canChangeStatus,
  childPointer,
  isRecord,
  missingFromChange,
  questionsNamed,
  STATUSES,
  type StatusChange,
} from '../../src/core/runtime.ts'
import { translator } from '../../src/locales/catalogue.ts'
import type { ApiCall } from '../route.ts'
import type { MockState, MockSubmission } from '../state.ts'
import { addEvent, setStatus } from './status.ts'

function changeStatus(state: MockState, submission: MockSubmission, change: StatusChange): void {
  setStatus(state, submission, change)
  addEvent(state, 'submission.status_changed', submission)
}

/** Changes a status by the API's rules, and throws where the API would refuse. */
export function decide(state: MockState, idOrReference: string, change: StatusChange): void {
  const submission = state.submissions.find(({ id, reference }) => [id, reference].includes(idOrReference))
  if (!submission) throw new Error(`No submission has the id or reference "${idOrReference}".`)
  if (!canChangeStatus(submission.status, change.status))
    throw new Error(`A submission that is "${submission.status}" cannot become "${change.status}".`)
  const missing = missingFromChange(change)
  if (missing) throw new Error(`The status "${change.status}" needs "${missing}".`)
  const { unknown } = questionsNamed(submission.schema, submission.answers, change.pointers ?? [])
  if (unknown) throw new Error(`No question is at "${unknown}".`)
  changeStatus(state, submission, change)
}

function firstQuestion(state: MockState, { id, answers }: MockSubmission): string {
  const [name] = Object.keys(isRecord(answers) ? answers : {})
  return state.revisions.get(id)?.at(-1)?.files[0]?.pointer ?? (name === undefined ? '' : childPointer('', name))
}

/** In a `status-…` scenario, moves each of the caller's submissions on, once, before it is shown to them. */
export function playOffice(state: MockState, { run, user, language }: ApiCall): void {
  const status = STATUSES.find((name) => run.name === `status-${name.replace('_', '-')}`)
  if (!status) return
  for (const submission of state.submissions) {
    if (submission.user !== user || run.decided.has(submission.id) || !canChangeStatus(submission.status, status))
      continue
    run.decided.add(submission.id)
    changeStatus(state, submission, {
      status,
      ...((status === 'returned' || status === 'rejected') && { message: translator(language)(`demo:${status}`) }),
      ...(status === 'returned' && { pointers: [firstQuestion(state, submission)] }),
    })
  }
}

/** A reply as the scenario's API would give it. */
export function inScenario<Reply extends object>({ run }: ApiCall, reply: Reply): Partial<Reply> {
  if (run.name !== 'no-statuses') return reply
  const kept = Object.entries(reply).filter(([key]) => !['status', 'revision', 'owed', 'history'].includes(key))
  return Object.fromEntries(kept) as Partial<Reply>
}
