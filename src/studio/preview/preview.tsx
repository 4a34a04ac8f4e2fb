import { useState, type FocusEvent } from 'react'

import { claimNamesIn, DEFAULT_ZONE, type ValidationResult } from '../../core/tooling.ts'
import type { Page } from '../../renderer/index.ts'
import { useTranslator } from '../../renderer/language/language-provider.tsx'
import { CaseSaver } from '../testing/case-saver.tsx'
import { SampleFiller } from '../testing/sample-filler.tsx'
import type { Analysis } from '../workspace/analysis.ts'
import type { FileStorage } from '../workspace/file-storage.ts'
import { useKept } from '../workspace/use-kept.ts'
import { CrashGuard } from './crash-guard.tsx'
import { Inspector } from './inspector.tsx'
import { PageSwitch } from './page-switch.tsx'
import { PreviewBar } from './preview-bar.tsx'
import { readSettings, type Settings } from './settings.ts'
import { Sheets } from './sheets.tsx'

interface PreviewProps {
  name: string
  analysis: Analysis
  storage: FileStorage
  /** The step that is selected in the Build view. The preview turns to it, and again after each edit. */
  builtStep: number | undefined
}

/** The form as a citizen gets it, and the controls to try it with. */
export function Preview({ name, analysis, storage, builtStep }: PreviewProps) {
  const { t, language } = useTranslator()
  const [settings, setSettings] = useKept(storage, 'settings', (kept) => readSettings(kept, language))
  if (settings.studioLanguage !== language) setSettings(readSettings(settings, language))
  // An answer that froze the tab on a slow pattern would freeze it again after each reload, with the work locked in.
  const mayFreeze = analysis.findings.some(({ code }) => code === 'slow_pattern')
  const [answers, setAnswers] = useKept<unknown>(storage, 'answers', (kept) => (mayFreeze ? undefined : kept))
  const [page, setPage] = useKept<Page>(storage, 'page', (kept) => (kept === 'review' ? kept : Number(kept) || 1))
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
  const [followed, setFollowed] = useState({ builtStep, form })
  if (builtStep !== followed.builtStep || form !== followed.form) {
    setFollowed({ builtStep, form })
    if (builtStep !== undefined) setPage(builtStep)
  }
  const zone = form?.zone ?? DEFAULT_ZONE

  const change = (changed: Partial<Settings>) => setSettings({ ...settings, ...changed })

  function turnPage(to: Page, isRedirect?: boolean) {
    // The preview lags behind the edits, so a step that it lacks may be about to come.
    if (!isRedirect || page !== builtStep) setPage(to)
  }

  function restart() {
    setAnswers(undefined)
    setPage(1)
    setSent(undefined)
    setRun(run + 1)
  }

  const isSent = sent !== undefined && sent.answers === answers
  return (
    <section className="studio-half studio-preview" aria-label={t('studio:preview')}>
      <PreviewBar settings={settings} onChange={change} />
      <div role="status">
        {analysis.isPreviewStale && form && <p className="studio-note studio-warning">{t('studio:stale')}</p>}
        {isSent && <p className="studio-note studio-success">{t('studio:sent')}</p>}
      </div>
      <div className="studio-stage" onFocus={keepFocusOutside}>
        {form ? (
          <>
            <div className="studio-stage-bar">
              <PageSwitch form={form} page={page} onChange={setPage} />
              <button type="button" className="studio-link studio-end" onClick={restart}>
                {t('studio:clear')}
              </button>
            </div>
            <div className="studio-tests">
              <SampleFiller form={form} settings={settings} answers={answers} onFill={setAnswers} />
              <CaseSaver
                name={name}
                form={form}
                settings={settings}
                typed={answers}
                cleanAnswers={result?.answers}
                storage={storage}
              />
            </div>
            <CrashGuard attempt={form} apology={t('studio:crashed')} key={run}>
              <Sheets
                form={form}
                settings={settings}
                answers={answers}
                page={page}
                onChange={setAnswers}
                onPageChange={turnPage}
                onResult={setResult}
                onSubmit={() => setSent({ answers })}
              />
            </CrashGuard>
          </>
        ) : (
          <p className="studio-empty">{t('studio:noPreview')}</p>
        )}
      </div>
      <Inspector
        result={result}
        settings={settings}
        zone={zone}
        claimNames={form ? claimNamesIn(form.schema) : []}
        onChange={change}
      />
    </section>
  )
}

/** A form focuses its heading when its page changes. An edit to the schema can change the page, in mid-word. */
function keepFocusOutside({ target, relatedTarget }: FocusEvent) {
  if (target.matches('h1') && relatedTarget instanceof HTMLElement && !relatedTarget.closest('.studio-preview'))
    relatedTarget.focus()
}
