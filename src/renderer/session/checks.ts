import type { CheckReply } from '../../core/api.ts'
import { readLabels, type Labels } from '../../core/labels.ts'
import type { Evaluation } from '../../core/questions/evaluate.ts'
import type { Question } from '../../core/questions/question.ts'
import { checksOf, isCheckedRemotely } from '../../core/questions/remote-answers.ts'
import type { Services } from './services.ts'

export interface Verdict {
  status: 'checking' | 'passed' | 'refused' | 'unavailable'
  labels?: Labels
}

const CHECKING: Verdict = { status: 'checking' }
const WORST_FIRST = ['refused', 'checking', 'unavailable', undefined, 'passed']

function requestsFor(question: Question, evaluation: Evaluation) {
  const { pointer } = question
  return checksOf(question, evaluation).map(({ rule, value }) => ({
    request: { pointer, value, rule },
    key: JSON.stringify([pointer.replace(/\/\d+/g, ''), rule, value]),
  }))
}

/** Remote checks. A verdict belongs to a value, not to a field, so a late reply can never judge another answer. */
export class Checks {
  #verdicts = new Map<string, Verdict>()
  #stop = new AbortController()
  readonly #services: () => Services
  readonly #changed: () => void

  constructor(services: () => Services, changed: () => void) {
    this.#services = services
    this.#changed = changed
  }

  verdictOn(question: Question, evaluation: Evaluation): Verdict | undefined {
    if (!isCheckedRemotely(question)) return undefined

    const verdicts = requestsFor(question, evaluation).map(({ key }) => this.#verdicts.get(key))
    return WORST_FIRST.flatMap((status) => verdicts.filter((verdict) => verdict?.status === status))[0]
  }

  /** Asks about an answer that has no verdict yet, or that could not be checked before. */
  start(question: Question, evaluation: Evaluation): void {
    for (const { key, request } of requestsFor(question, evaluation)) {
      if ((this.#verdicts.get(key)?.status ?? 'unavailable') !== 'unavailable') continue
      const { signal } = this.#stop
      this.#verdicts.set(key, CHECKING)
      void this.#ask({ ...request, signal }).then((verdict) => {
        if (signal.aborted) return
        this.#verdicts.set(key, verdict)
        this.#changed()
      })
    }
  }

  async #ask(request: Parameters<NonNullable<Services['check']>>[0]): Promise<Verdict> {
    try {
      const reply: Partial<CheckReply> | undefined = await this.#services().check?.(request)
      if (reply?.valid === true) return { status: 'passed' }
      return reply?.valid === false
        ? { status: 'refused', labels: readLabels(reply.labels) }
        : { status: 'unavailable' }
    } catch {
      return { status: 'unavailable' }
    }
  }

  forget(): void {
    this.#stop.abort()
    this.#stop = new AbortController()
    this.#verdicts.clear()
  }
}
