import type { CheckReply } from '../../contract/api/checks.ts'
import {
  checksOf,
  isCheckedRemotely,
  readLabels,
  type Evaluation,
  type Labels,
  type Question,
} from '../../core/runtime.ts'
import type { Services } from './services.ts'

export interface CheckResult {
  status: 'checking' | 'passed' | 'refused' | 'unavailable'
  labels?: Labels
}

const CHECKING: CheckResult = { status: 'checking' }
const WORST_FIRST = ['refused', 'checking', 'unavailable', undefined, 'passed']

function requestsFor(question: Question, evaluation: Evaluation) {
  const { pointer } = question
  return checksOf(question, evaluation).map(({ rule, value }) => ({
    request: { pointer, value, rule },
    key: JSON.stringify([pointer.replace(/\/\d+/g, ''), rule, value]),
  }))
}

/** Remote checks. A result belongs to a value, not to a field, so a late reply can never judge another answer. */
export class Checks {
  #results = new Map<string, CheckResult>()
  #stop = new AbortController()
  readonly #services: () => Services
  readonly #changed: () => void

  constructor(services: () => Services, changed: () => void) {
    this.#services = services
    this.#changed = changed
  }

  resultOf(question: Question, evaluation: Evaluation): CheckResult | undefined {
    if (!isCheckedRemotely(question)) return undefined

    const results = requestsFor(question, evaluation).map(({ key }) => this.#results.get(key))
    return WORST_FIRST.flatMap((status) => results.filter((checkResult) => checkResult?.status === status))[0]
  }

  /** Asks about an answer that has no result yet, or that could not be checked before. */
  start(question: Question, evaluation: Evaluation): void {
    for (const { key, request } of requestsFor(question, evaluation)) {
      if ((this.#results.get(key)?.status ?? 'unavailable') !== 'unavailable') continue
      const { signal } = this.#stop
      this.#results.set(key, CHECKING)
      void this.#ask({ ...request, signal }).then((checkResult) => {
        if (signal.aborted) return
        this.#results.set(key, checkResult)
        this.#changed()
      })
    }
  }

  async #ask(request: Parameters<NonNullable<Services['check']>>[0]): Promise<CheckResult> {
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
    this.#results.clear()
  }
}
