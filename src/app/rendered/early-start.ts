import { bareTag } from '../../contract/entity-tags.ts'
import { PAGE_STATE_ID, STARTING, type PageState } from '../../contract/rendered-page.ts'
import { valueAt } from '../../core/runtime.ts'
import { readTabCopy } from '../drafts/tab-copy.ts'
import { JsonStorage } from '../environment/json-storage.ts'
import { reloadWhenRestored, showNotLoaded } from '../environment/page-lifecycle.ts'
import { startingLanguage } from '../language/catalogues.ts'
import { recordInput, type Recording } from './record-input.ts'
import { readStoredEdits, writeStoredEdits } from './stored-edits.ts'

/** What the page's inline script leaves for the app. */
export interface EarlyStart {
  state: PageState
  recording: Recording
  /** How far the server's clock is ahead of the device's. */
  clockSkewMs: number
  /** False where the tab has other answers than the page, so that the draft has to be asked for again. */
  isDraftCurrent: boolean
  /** False for a page that is in another language than the device's, or was rendered before a sign-out. */
  isUsable(): boolean
}

declare global {
  interface Window {
    daxwazEarlyStart?: EarlyStart
  }
}

/** Hides the questions whose answers are not the tab's, so that no key is typed into an answer that will be replaced. */
function hideOutdated(shown: unknown, kept: unknown): void {
  for (const question of document.querySelectorAll<HTMLElement>('[data-field]')) {
    const { field = '', kind } = question.dataset
    const [was, is] = [shown, kept].map((answers) => JSON.stringify(valueAt(answers, field)))
    // A group's questions answer for themselves. A list's cannot, since its rows may have moved.
    if (was !== is && !(kind === 'group' && is)) question.setAttribute('data-outdated', '')
  }
}

/** Runs before a rendered page's body is read: decides whether it may be shown, and keeps what is done on it. */
export function startEarly(): EarlyStart {
  const state = JSON.parse(document.getElementById(PAGE_STATE_ID)?.textContent ?? '') as PageState
  const { form, draft } = state
  const user = state.user?.sub ?? ''
  const path = location.pathname
  const tab = new JsonStorage(() => sessionStorage)
  const device = new JsonStorage(() => localStorage)

  const readSignOut = () => (device.read('sign-out') ?? {}) as { id?: number; stage?: string }
  const lastSignOut = readSignOut()
  const { languages } = navigator
  const language = startingLanguage({ url: () => new URL(location.href), languages, localStorage: device })
  const isUsable = () =>
    language === state.language && lastSignOut.stage !== 'pending' && lastSignOut.id === readSignOut().id

  const copy = form && draft !== undefined ? readTabCopy(tab, form.id, user) : undefined
  const isDraftCurrent =
    !copy || (copy.isSaved && !copy.sendingKey && bareTag(copy.etag ?? '') === bareTag(draft?.etag ?? ''))
  // The review page has no questions to hide, and nobody may send answers other than those that it shows.
  const canShowPart = !path.includes('/review') && copy?.version === form?.version

  const stored = readStoredEdits(tab, path)
  const recording = recordInput(() => {
    const edits = [...recording.edits.values()].filter(({ files }) => !files)
    writeStoredEdits(tab, { user, path, edits })
  })

  const root = document.documentElement
  let isRead = false
  function showIfSafe(): void {
    const isSafe = isUsable() && (isDraftCurrent || (isRead && canShowPart))
    if (root.hasAttribute(STARTING)) root.setAttribute(STARTING, isSafe ? 'shown' : 'hidden')
  }
  function onRead(): void {
    isRead = true
    if (!isDraftCurrent) hideOutdated(draft?.answers, copy?.answers)
    if (stored?.user === user) recording.restore(stored.edits)
    showIfSafe()
  }
  showIfSafe()
  document.addEventListener('readystatechange', onRead, { once: true })
  for (const type of ['storage', 'visibilitychange']) addEventListener(type, showIfSafe, { capture: true })
  addEventListener('error', ({ target }) => target instanceof HTMLScriptElement && showNotLoaded(), { capture: true })
  reloadWhenRestored()

  return { state, recording, clockSkewMs: state.now - Date.now(), isDraftCurrent, isUsable }
}
