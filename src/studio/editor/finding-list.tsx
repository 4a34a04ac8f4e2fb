import { useState } from 'react'
import type { TextKey, Translate } from '../../locales/keys.ts'
import { useTranslator } from '../../renderer/language/language-provider.tsx'
import { Drawer } from '../controls/drawer.tsx'
import { English } from '../language/english.tsx'
import type { EditorFinding } from '../workspace/analysis.ts'
import { findingTitle, fixLabel } from './finding-texts.ts'

const SHOWN = 200

interface FindingListProps {
  findings: EditorFinding[]
  /** The step or question that a finding is about, for an author who does not look at lines. */
  subjectOf?(finding: EditorFinding): string | undefined
  onReveal(finding: EditorFinding): void
  onFix(finding: EditorFinding): void
}

export function FindingList({ findings, subjectOf, onReveal, onFix }: FindingListProps) {
  const translator = useTranslator()
  const { t } = translator
  const [isOpen, setOpen] = useState(true)
  const errors = findings.filter(({ severity }) => severity === 'error')
  const warnings = findings.filter(({ severity }) => severity === 'warning')
  function headingOf(finding: EditorFinding): string {
    const subject = subjectOf?.(finding)
    // The message is in English, where a title would only say it twice.
    const title = translator.language === 'en' ? '' : findingTitle(t, finding.code)
    return subject ? `${subject}: ${title}` : title
  }
  const head = (
    <>
      <h2>{t('studio:problems')}</h2>
      <p role="status" className="studio-verdict" data-severity={(errors[0] ?? warnings[0])?.severity ?? 'none'}>
        {verdict(t, errors.length, warnings.length)}
      </p>
    </>
  )
  if (findings.length === 0) return <div className="studio-drawer studio-bar">{head}</div>
  return (
    <Drawer name="problems" head={head} isOpen={isOpen} onToggle={setOpen}>
      <ul className="studio-problems" aria-label={t('studio:problems')}>
        {[...errors, ...warnings].slice(0, SHOWN).map((finding) => (
          <li key={`${finding.code} ${finding.pointer}`}>
            <button type="button" className="studio-problem" onClick={() => onReveal(finding)}>
              <strong data-severity={finding.severity}>{t(`studio:${finding.severity}`)}</strong>{' '}
              <span className="studio-place">{t('studio:line', { line: finding.line })}</span>{' '}
              <span>
                <b>{headingOf(finding)}</b> <English>{finding.message}</English>
              </span>
            </button>
            {finding.fix && (
              <button
                type="button"
                className="studio-button"
                aria-label={`${t('studio:fix')}: ${fixLabel(translator, finding.fix.meant)}`}
                title={fixLabel(translator, finding.fix.meant)}
                onClick={() => onFix(finding)}
              >
                {t('studio:fix')}
              </button>
            )}
          </li>
        ))}
        {findings.length > SHOWN && (
          <li className="studio-empty">{t('studio:moreProblems', { number: findings.length - SHOWN })}</li>
        )}
      </ul>
    </Drawer>
  )
}

function verdict(t: Translate, errors: number, warnings: number): string {
  const counted = (key: TextKey, count: number) => (count === 0 ? [] : [t(key, { count })])
  const counts = [...counted('studio:errors', errors), ...counted('studio:warnings', warnings)].join(t('separator'))
  return t(errors > 0 ? 'studio:notServable' : 'studio:servable', { counts: counts || t('studio:noProblems') })
}
