import type { QueryClient } from '@tanstack/react-query'
import { flushSync } from 'react-dom'
import { createRoot, hydrateRoot, type Root } from 'react-dom/client'
import { formIdIn } from '../../contract/pages.ts'
import { STARTING } from '../../contract/rendered-page.ts'
import type { Locale } from '../../renderer/language/locale.ts'
import { App } from '../app.tsx'
import type { Backend } from '../backend.ts'
import { loadFirstPage } from '../first-page.ts'
import { createQueryClient, userQuery } from '../queries.ts'
import { findControl, valueOf, type Edit, type Input } from './controls.ts'
import type { EarlyStart } from './early-start.ts'
import { replayEdits, replayPresses, saveFocus, untick } from './replay-input.ts'
import { readStoredEdits, writeStoredEdits } from './stored-edits.ts'

/**
 * Offers edits to the form until it has taken them all or is left. It may not be there at once, and a question that
 * the tab's answers hide may come back. `apply` returns those that it could not place.
 */
function offerEdits({ environment }: Backend, edits: Edit[], apply: (edits: Edit[]) => Edit[]): void {
  const formId = () => formIdIn(environment.url().pathname)
  const own = formId()
  const observer = new MutationObserver(offer)
  function offer(): void {
    if (formId() !== own) edits = []
    else if (document.querySelector('[data-field]')) edits = apply(edits)
    else if (edits.length > 0) return
    writeStoredEdits(environment.sessionStorage)
    if (edits.length === 0) observer.disconnect()
  }
  observer.observe(document.body, { childList: true, subtree: true })
  offer()
}

const userIdIn = (queries: QueryClient, backend: Backend) => queries.getQueryData(userQuery(backend).queryKey)?.id

/** For a start with no rendered page, after one that was reloaded before the app had run. */
export function resumeStoredEdits(queries: QueryClient, backend: Backend): void {
  const stored = readStoredEdits(backend.environment.sessionStorage, backend.environment.url().pathname)
  if (!stored) return
  const isUnchanged = ({ key, initial }: Edit) => {
    const input = findControl<Input>(key)
    return !input || valueOf(input) === initial
  }
  offerEdits(backend, stored.edits, (edits) =>
    userIdIn(queries, backend) === stored.user ? replayEdits(edits.filter(isUnchanged)) : [],
  )
}

/** Puts the app behind a page that the server rendered, and acts on what was done there meanwhile. */
export async function takeOver(
  container: Element,
  { state, recording, isDraftCurrent }: EarlyStart,
  backend: Backend,
  locale: Locale,
): Promise<Root> {
  const queries = createQueryClient(backend)
  const release = await loadFirstPage(queries, backend, locale)
  // From here to the replay is one task, so no key can fall between the recording and the app.
  await new Promise<void>((resolve) => recording.stop(resolve))
  const isSameUser = userIdIn(queries, backend) === state.user?.sub && !backend.signOutState.snapshot.isLocked
  const focus = saveFocus()
  untick(recording.edits.keys())

  function replay(): void {
    document.documentElement.removeAttribute(STARTING)
    if (!isSameUser) return
    if (state.user) offerEdits(backend, [...recording.edits.values()], (edits) => replayEdits(edits, focus.key))
    const { presses } = recording
    // The focus goes where the last press sends it, unless the citizen has moved on since.
    const hasMovedOn = presses.at(-1)?.control !== focus.focused
    focus.restore()
    replayPresses(presses)
    if (hasMovedOn && presses.length > 0 && focus.focused.matches('input, textarea, select')) focus.restore()
  }
  const app = (
    <App
      backend={backend}
      queries={queries}
      initialLocale={locale}
      onMounted={() => {
        release()
        queueMicrotask(replay)
      }}
    />
  )
  return flushSync(() => {
    // Where a translator or an extension has changed the page, React draws it anew, and the replay finds the new controls.
    if (isSameUser && isDraftCurrent) return hydrateRoot(container, app, { onRecoverableError: console.warn })
    const root = createRoot(container)
    root.render(app)
    return root
  })
}
