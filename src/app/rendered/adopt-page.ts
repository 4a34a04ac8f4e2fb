import { PAGE_STATE_ID, STARTING } from '../../contract/rendered-page.ts'
import type { Environment } from '../environment/environment.ts'
import type { EarlyStart } from './early-start.ts'
import { withKnownReplies } from './known-replies.ts'

/** Undefined for the shell. A rendered page that cannot be used is emptied, and starts as the shell does. */
export function adoptRenderedPage(): EarlyStart | undefined {
  const early = window.daxwazEarlyStart
  // Answers are not left about for longer than they are needed.
  delete window.daxwazEarlyStart
  document.getElementById(PAGE_STATE_ID)?.remove()
  if (early?.isUsable()) return early

  early?.recording.stop(() => undefined)
  const root = document.documentElement
  if (root.hasAttribute(STARTING)) document.getElementById('app')?.replaceChildren()
  root.removeAttribute(STARTING)
  return undefined
}

/** Spares the app the requests whose replies came with the page. */
export function withPageData(
  environment: Environment,
  { state, isDraftCurrent, clockSkewMs }: EarlyStart,
): Environment {
  const data = isDraftCurrent ? state : { ...state, draft: undefined }
  return { ...environment, fetch: withKnownReplies(environment.fetch, data, clockSkewMs) }
}
