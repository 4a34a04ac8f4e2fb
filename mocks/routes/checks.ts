import { HttpResponse, type HttpHandler } from 'msw'
import { CHECK_ANSWER } from '../../src/contract/api/checks.ts'
import type { CheckReply } from '../../src/contract/api/checks.ts'
import type { Problem } from '../../src/contract/api/problems.ts'
import { inEveryLanguage } from '../../src/locales/catalogue.ts'
import { problem, readBody } from '../route.ts'
import type { ScenarioRun } from '../scenarios.ts'
import type { MockState } from '../state.ts'
import { applicationRoutes } from './applications.ts'

export const REFUSAL = inEveryLanguage('demo:refused')

export function checkUnavailable(more?: Partial<Problem>): Response {
  return problem(503, 'check_unavailable', 'The answer could not be checked just now', more)
}

/** The validation service's verdict, or nothing when it is down. */
export async function askService(
  state: MockState,
  run: ScenarioRun,
  { url, value }: { url: string; value: unknown },
): Promise<CheckReply | undefined> {
  if (run.name === 'check-down') return undefined
  if (run.name === 'check-refused') return { valid: false, labels: REFUSAL }
  try {
    return await state.check(url, value)
  } catch {
    return undefined
  }
}

export function checkRoutes(state: MockState): HttpHandler[] {
  return applicationRoutes(state, 'post', '/checks', async ({ request, form, run }) => {
    const body = await readBody(request, CHECK_ANSWER.body)
    const check = form.checkAt(body.pointer, body.rule)
    if (!check) return problem(422, 'no_check', 'That question has no remote check')
    const verdict = await askService(state, run, { url: check.url, value: body.value })
    return verdict ? HttpResponse.json(verdict) : checkUnavailable()
  })
}
