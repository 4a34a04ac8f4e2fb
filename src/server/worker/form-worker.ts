import { setImmediate as nextTurn } from 'node:timers/promises'
import {
  memoised,
  type CompiledForm,
  type FormDocument,
  type Language,
  type ValidateOptions,
} from '../../core/tooling.ts'
import type { Catalogue } from '../../locales/keys.ts'
import { SECOND } from '../durations.ts'
import { exceededLimitOf } from '../http/answer-limits.ts'
import { ProblemError } from '../http/problems.ts'
import { userQueues } from '../user-queues.ts'
import { answersFromText, answersToText } from './answers-text.ts'
import { sizeOf } from './long-forms.ts'
import { fingerprint, inspect, type DirectiveLookUp, type Inspection } from './tasks.ts'
import { TaskLimitError, workerThread, type TaskLimits } from './thread.ts'
import { areSmallAnswers, isLongForm, isQuickToJudge } from './work-size.ts'

const LIMITS_FOR_ANSWERS: TaskLimits = { heapMb: 80, timeoutMs: 30 * SECOND }

/** With a form and its answers of this many characters together, the server is near its bound on memory. */
const HEAVY_TASK_LENGTH = 500_000

const jsonOf = memoised((document: FormDocument) => JSON.stringify(document))

/** A form's size is the operator's choice, so a large one gets room for itself on top of what answers may take. */
function limitsFor(document: FormDocument): TaskLimits {
  const { rules, expanded } = sizeOf(document)
  const { heapMb, timeoutMs } = LIMITS_FOR_ANSWERS
  // In steps, since the thread is started anew whenever a form needs more.
  const extraMb = 10 * Math.floor(rules / 250) + 10 * Math.floor(expanded / 5000)
  return {
    heapMb: heapMb + extraMb,
    firstHeapMb: heapMb,
    timeoutMs: timeoutMs + 10 * SECOND * Math.floor(rules / 1000),
  }
}

function refusePastLimit(error: unknown): never {
  if (!(error instanceof TaskLimitError)) throw error
  if (error.limit === 'memory') throw new ProblemError(413, 'too_large', 'Judging these answers takes too much memory.')
  // The machine may only have been busy.
  throw new ProblemError(503, 'unavailable', 'Judging these answers took too long.', {
    headers: { 'retry-after': '30' },
  })
}

/** They are copied to a thread, so they can hold no function. */
export type InspectOptions = Omit<ValidateOptions, 'language' | 'corrections'>

export type FormWorker = ReturnType<typeof formWorker>

/** The work that grows with a form or its answers. It is done on the spot while small, and otherwise on a worker thread. */
export function formWorker(corrections?: Catalogue) {
  const thread = workerThread()
  const takeTurn = userQueues(1)
  const heavyTaskListeners: ((task: Promise<unknown>) => void)[] = []

  async function runFor<Result>(user: string, run: () => Promise<Result>): Promise<Result> {
    const endTurn = await takeTurn(user)
    // Copying large answers to the thread or back takes as long as any other walk through them.
    await nextTurn()
    const result = await run().catch(refusePastLimit).finally(endTurn)
    await nextTurn()
    return result
  }

  return {
    stop: thread.stop,

    /** For whatever can give memory back while such a task runs. */
    onHeavyTask: (listener: (task: Promise<unknown>) => void) => void heavyTaskListeners.push(listener),

    async inspect(
      user: string,
      form: CompiledForm,
      typed: unknown,
      language: Language,
      given?: InspectOptions,
    ): Promise<Inspection> {
      const options = { ...given, language, corrections }
      const { document } = form
      // Answers past a limit are refused at once, and may be too deep to copy to a thread.
      if (isQuickToJudge(document, typed) || exceededLimitOf(typed)) return inspect(form, typed, options)
      return runFor(user, async () => {
        const input = { formJson: jsonOf(document), typedText: answersToText(typed), options }
        const task = thread.run('inspect', input, limitsFor(document))
        if (input.formJson.length + input.typedText.length >= HEAVY_TASK_LENGTH)
          for (const listener of heavyTaskListeners) listener(task)
        const { answersText, ...inspection } = await task
        return { ...inspection, answers: answersText === input.typedText ? typed : answersFromText(answersText) }
      })
    },

    /** The form's `uploadAt` or `checkAt`. */
    async directiveAt<LookUp extends DirectiveLookUp>(
      user: string,
      form: CompiledForm,
      lookUp: LookUp,
      { pointer, rule }: { pointer: string; rule?: string },
    ) {
      const { document } = form
      const onThread = () =>
        thread.run('directiveAt', { formJson: jsonOf(document), lookUp, pointer, rule }, limitsFor(document))
      const found = isLongForm(document) ? await runFor(user, onThread) : form[lookUp](pointer, rule)
      return found as ReturnType<CompiledForm[LookUp]>
    },

    /** Equal for equal answers. Those past a limit may be too deep to walk, and match no others. */
    async fingerprint(user: string, answers: unknown): Promise<string> {
      if (areSmallAnswers(answers)) return fingerprint(answers)
      if (exceededLimitOf(answers)) return ''
      return runFor(user, () => thread.run('fingerprint', answersToText(answers), LIMITS_FOR_ANSWERS))
    },
  }
}
