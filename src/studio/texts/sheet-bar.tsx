import { useRef, useState } from 'react'
import { languageName } from '../../authoring/texts/names.ts'
import { isolate } from '../../core/runtime.ts'
import { useTranslator } from '../../renderer/language/language-provider.tsx'
import { English } from '../language/english.tsx'
import type { Workspace } from '../workspace/workspace.ts'
import type { ImportOutcome } from './sheet-actions.ts'

interface Report {
  name: string
  /** Kept, since a browser cannot read a chosen file again once that has been saved over. */
  bytes: Uint8Array
  outcome: ImportOutcome
}

const loadActions = () => import('./sheet-actions.ts')

/** Takes the texts to a translator's spreadsheet, and back. */
export function SheetBar({ workspace }: { workspace: Workspace }) {
  const translator = useTranslator()
  const { t } = translator
  const picker = useRef<HTMLInputElement>(null)
  const [report, setReport] = useState<Report | 'failed'>()

  function attempt(action: () => Promise<void>) {
    action().catch((error: unknown) => {
      console.error(error)
      setReport('failed')
    })
  }

  async function take(name: string, bytes: Uint8Array, overwrite: boolean) {
    const outcome = (await loadActions()).importTexts(workspace, bytes, { overwrite })
    setReport(outcome && { name, bytes, outcome })
  }

  async function takeChosen(input: HTMLInputElement) {
    const file = input.files?.[0]
    if (!file) return
    const bytes = new Uint8Array(await file.arrayBuffer())
    input.value = ''
    await take(file.name, bytes, false)
  }

  return (
    <>
      <div className="studio-texts-filter" role="group" aria-label={t('studioSheet:spreadsheet')}>
        {(['xlsx', 'csv'] as const).map((format) => (
          <button
            key={format}
            type="button"
            className="studio-button"
            onClick={() => attempt(async () => (await loadActions()).exportTexts(workspace, format, translator))}
          >
            {t('studioSheet:export', { format: format === 'csv' ? 'CSV' : format })}
          </button>
        ))}
        <button type="button" className="studio-button" onClick={() => picker.current?.click()}>
          {t('studioSheet:import')}
        </button>
        <input
          ref={picker}
          type="file"
          accept=".xlsx,.csv,.tsv,.txt"
          hidden
          onChange={({ target }) => attempt(() => takeChosen(target))}
        />
      </div>
      <div aria-live="polite">
        {report && (
          <div className="studio-card studio-import">
            {report === 'failed' ? (
              <p>{t('studioSheet:failed')}</p>
            ) : (
              <ImportReport {...report} onOverwrite={() => attempt(() => take(report.name, report.bytes, true))} />
            )}
            <button type="button" className="studio-link" onClick={() => setReport(undefined)}>
              {t('studio:dismiss')}
            </button>
          </div>
        )}
      </div>
    </>
  )
}

function ImportReport({ name, outcome, onOverwrite }: Report & { onOverwrite(): void }) {
  const { t, language } = useTranslator()
  if ('error' in outcome) {
    return (
      <p data-severity="error">
        {t('studioSheet:notImported', { file: isolate(name, language) })} {outcome.error.explain(t)}{' '}
        {outcome.error.message && <English>{outcome.error.message}</English>}
      </p>
    )
  }
  const { count, skipped } = outcome
  return (
    <>
      <p>{count > 0 ? t('studioSheet:imported', { number: count }) : t('studioSheet:unchanged')}</p>
      {skipped.length > 0 && (
        <>
          <strong data-severity="warning">{t('studioSheet:skipped')}</strong>
          <ul aria-label={t('studioSheet:skipped')} tabIndex={0}>
            {skipped.map(({ row, key, language, reason }) => (
              <li key={`${row} ${language}`}>
                {t('studioSheet:row', { row })}
                {language && ` (${languageName(t, language)})`}: {t(`studioSheet:skip.${reason}`)}{' '}
                <small>
                  <bdi dir="ltr">{key}</bdi>
                </small>
              </li>
            ))}
          </ul>
        </>
      )}
      {skipped.some(({ reason }) => reason === 'conflict') && (
        <button type="button" className="studio-button" onClick={onOverwrite}>
          {t('studioSheet:overwrite')}
        </button>
      )}
    </>
  )
}
