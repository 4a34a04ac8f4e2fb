import { useState, type FocusEvent } from 'react'

import { DEFAULT_ZONE } from '../../core/dates/moment.ts'
import type { ValidationResult } from '../../core/form.ts'
import type { Page } from '../../renderer/index.ts'
import type { Analysis } from '../workspace/analysis.ts'
import type { Shelf } from '../workspace/shelf.ts'
import { useKept } from '../workspace/use-kept.ts'
import { CrashGuard } from './crash-guard.tsx'
import { Inspector } from './inspector.tsx'
import { PageSwitch } from './page-switch.tsx'
import { PreviewBar } from './preview-bar.tsx'
import { readSettings, type Settings } from './settings.ts'
import { Sheets } from './sheets.tsx'

/** The form as a citizen gets it, and the controls to try it with. */
export function Preview({ name, analysis, shelf }: { name: string; analysis: Analysis; shelf: Shelf }) {
  const [settings, setSettings] = useKept(shelf, 'settings', (kept) =>
    readSettings(kept, new URLSearchParams(location.search).get('lang'), navigator.languages),
  )
  // An answer that froze the tab on a slow pattern would freeze it again after each reload, with the work locked in.
  const mayFreeze = analysis.problems.some(({ code }) => code === 'slow_pattern')
  const [answers, setAnswers] = useKept<unknown>(shelf, 'answers', (kept) => (mayFreeze ? undefined : kept))
  const [page, setPage] = useKept<Page>(shelf, 'page', (kept) => (kept === 'review' ? kept : Number(kept) || 1))
  const [result, setResult] = useState<ValidationResult>()
  const [sent, setSent] = useState<{ answers: unknown }>()
  const [run, setRun] = useState(0)

  const [shownName, setShownName] = useState(name)
  if (name !== shownName) {
    // Another file starts on its first page. The answers stay, since opening it may yet be undone.
    setShownName(name)
    setPage(1)
  }

  const form = analysis.preview?.form
  const zone = form?.zone ?? DEFAULT_ZONE

  function change(changed: Partial<Settings>) {
    setSettings({ ...settings, ...changed })
    if (changed.language) history.replaceState(null, '', `?lang=${changed.language}`)
  }

  function restart() {
    setAnswers(undefined)
    setPage(1)
    setSent(undefined)
    setRun(run + 1)
  }

  const isSent = sent !== undefined && sent.answers === answers
  return (
    <section className="studio-half studio-preview" aria-label="Preview">
      <PreviewBar settings={settings} onChange={change} />
      <div role="status">
        {analysis.isPreviewStale && form && (
          <p className="studio-note studio-warning">
            The schema cannot be read just now, so this is its last good version.
          </p>
        )}
        {isSent && (
          <p className="studio-note studio-success">
            The form would be sent, with the clean answers below. Nothing left this browser.
          </p>
        )}
      </div>
      <div className="studio-stage" onFocus={keepFocusOutside}>
        {form ? (
          <>
            <div className="studio-stage-bar">
              <PageSwitch form={form} page={page} onChange={setPage} />
              <button type="button" className="studio-link studio-end" onClick={restart}>
                Clear the answers
              </button>
            </div>
            <CrashGuard attempt={form} key={run}>
              <Sheets
                form={form}
                settings={settings}
                answers={answers}
                page={page}
                onChange={setAnswers}
                onPageChange={setPage}
                onResult={setResult}
                onSubmit={() => setSent({ answers })}
              />
            </CrashGuard>
          </>
        ) : (
          <p className="studio-empty">The form appears here as soon as the schema can be read.</p>
        )}
      </div>
      <Inspector result={result} settings={settings} zone={zone} onChange={change} />
    </section>
  )
}

/** A form focuses its heading when its page changes. An edit to the schema can change the page, in mid-word. */
function keepFocusOutside({ target, relatedTarget }: FocusEvent) {
  if (target.matches('h1') && relatedTarget instanceof HTMLElement && !relatedTarget.closest('.studio-preview'))
    relatedTarget.focus()
}
