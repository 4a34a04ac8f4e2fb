import { HttpResponse, type HttpHandler } from 'msw'
import type { CheckReply, Problem } from '../../src/core/api.ts'
import { formRoute, problem, readBody, ruleOf } from '../route.ts'
import type { ScenarioRun } from '../scenarios.ts'
import type { MockState } from '../state.ts'

export const REFUSAL = {
  ckb: 'فەرمانگەکە ئەم وەڵامەی قبووڵ نەکرد',
  nkb: 'فەرمانگەهێ ئەڤ بەرسڤە قەبویل نەکر',
  ar: 'لم تقبل الدائرة هذه الإجابة',
  en: 'The office did not accept this answer',
}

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

export function checkRoute(state: MockState): HttpHandler {
  return formRoute(state, 'post', '/checks', async ({ request, form, run }) => {
    const body = await readBody(request, ['pointer'], ['value'])
    const check = form.checkAt(body.pointer, ruleOf(body))
    if (!check) return problem(422, 'no_check', 'That question has no remote check')
    const verdict = await askService(state, run, { url: check.url, value: body.value })
    return verdict ? HttpResponse.json(verdict) : checkUnavailable()
  })
}
