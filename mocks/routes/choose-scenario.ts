import { HttpResponse, type HttpHandler } from 'msw'
import { route, SCENARIO_COOKIE } from '../route.ts'
import { isScenario, ScenarioRun, unknownScenario } from '../scenarios.ts'
import type { MockState } from '../state.ts'
import { localPath, redirect } from './sign-in.ts'

/** `?scenario=<name>` on any page chooses a scenario for that browser. */
export function chooseScenarioRoute(state: MockState): HttpHandler {
  return route(state, 'get', '', ({ url, endSession }) => {
    const name = url.searchParams.get('scenario')
    if (name === null) return undefined
    if (!isScenario(name)) return HttpResponse.text(unknownScenario(name), { status: 400 })

    const key = crypto.randomUUID()
    const run = new ScenarioRun(name)
    state.browserRuns.set(key, run)
    if (run.startsSignedOut) endSession()
    // Left in the address, it would start again on every reload and on the way back from signing in.
    url.searchParams.delete('scenario')
    return redirect(localPath(url.href, url), `${SCENARIO_COOKIE}=${key}`)
  })
}

export const CURRENT_SCENARIO_PATH = '/mock-scenario'

/** The name of the scenario that a browser is in. */
export function currentScenarioRoute(state: MockState): HttpHandler {
  return route(state, 'get', CURRENT_SCENARIO_PATH, ({ run }) => new Response(run.name))
}
