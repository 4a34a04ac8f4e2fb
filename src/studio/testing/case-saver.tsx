import { useState, type FormEvent } from 'react'
import { compileForm, isRecord, listOf, makeCase, member, type Form, type JsonObject } from '../../core/tooling.ts'
import { useTranslator } from '../../renderer/language/language-provider.tsx'
import { pretendedNow, simulatedClaims, type Settings } from '../preview/settings.ts'
import type { FileStorage } from '../workspace/file-storage.ts'
import { downloadFile, stemOf } from '../workspace/files.ts'
import { useKept } from '../workspace/use-kept.ts'
import { optionsWithLists } from './form-options.ts'

interface CaseSaverProps {
  /** That of the form's file. */
  name: string
  form: Form
  settings: Settings
  typed: unknown
  cleanAnswers: unknown
  storage: FileStorage
}

/** Collects states of the preview, for each form by itself, and downloads them as the file that `daxwaz test` runs. */
export function CaseSaver({ name, form, settings, typed, cleanAnswers, storage }: CaseSaverProps) {
  const { t } = useTranslator()
  const [byFile, setByFile] = useKept<JsonObject>(storage, 'cases', (kept) => (isRecord(kept) ? kept : {}))
  const [caseName, setCaseName] = useState('')
  const file = `${stemOf(name)}.tests.json`
  const cases = listOf(member(byFile, file))
  const keep = (kept: unknown[]) => setByFile({ ...byFile, [file]: kept })

  function save(event: FormEvent) {
    event.preventDefault()
    const now = pretendedNow(settings.now, form.zone) ?? new Date()
    const state = { typed, answers: cleanAnswers, now, context: settings.context, claims: simulatedClaims(settings) }
    const title = caseName.trim() || t('studioTests:unnamed', { number: cases.length + 1 })
    keep([...cases, makeCase(title, compileForm(form.document, optionsWithLists(form)), state)])
    setCaseName('')
  }

  return (
    <details className="studio-tests-line">
      <summary>{t('studioTests:cases', { total: cases.length })}</summary>
      <form className="studio-tests" onSubmit={save}>
        <label>
          {t('studioTests:name')}{' '}
          <input dir="auto" value={caseName} onChange={({ target }) => setCaseName(target.value)} />
        </label>
        <button type="submit" className="studio-button">
          {t('studioTests:save')}
        </button>
        {cases.length > 0 && (
          <button
            type="button"
            className="studio-button"
            onClick={() => downloadFile({ name: file, text: `${JSON.stringify(cases, null, 2)}\n` })}
          >
            {t('studioTests:download')} <bdi dir="ltr">{file}</bdi>
          </button>
        )}
      </form>
      <ol aria-live="polite">
        {cases.map((saved, index) => (
          <li key={index}>
            <bdi>{String(member(saved, 'name'))}</bdi>{' '}
            <button
              type="button"
              className="studio-link"
              onClick={() => keep(cases.filter((other) => other !== saved))}
            >
              {t('studioTests:remove')}
            </button>
          </li>
        ))}
      </ol>
    </details>
  )
}
