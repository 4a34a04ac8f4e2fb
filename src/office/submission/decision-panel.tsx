import { useEffect, useRef, useState } from 'react'
import { flushSync } from 'react-dom'
import type { OfficeSubmission } from '../../contract/api/office-page.ts'
import { canChangeStatus, isolate } from '../../core/runtime.ts'
import { useTranslator } from '../../renderer/language/language-provider.tsx'
import { useShortcuts } from '../layout/shortcuts.ts'
import { StatusTag } from '../layout/status-tag.tsx'
import { DecisionForm, firstTick } from './decision-form.tsx'
import type { ReadRevision } from './read-revision.ts'
import { DECISIONS, lastChange, type Decision, type DecisionDraft, type Outcome } from './use-decision.ts'

interface Props {
  submission: OfficeSubmission
  latest: ReadRevision
  decision: Decision
}

function OutcomeNotice({ outcome, submission }: { outcome: Outcome; submission: OfficeSubmission }) {
  const { t, language } = useTranslator()
  const notice = useRef<HTMLParagraphElement>(null)
  // Also keeps a second Enter from sending a decision on what the clerk has not yet seen.
  useEffect(() => notice.current?.focus(), [])
  const changedBy = lastChange(submission)?.user ?? t('office:record.erased')
  const user = isolate(changedBy === submission.user ? t('office:record.sender') : changedBy, language)
  return (
    <p ref={notice} className="dx-notice" tabIndex={-1} data-notice={outcome}>
      {t(`office:outcome.${outcome}`, { user, status: t(`status:${submission.status}`) })}
    </p>
  )
}

/** The status, and what the office can do about it. */
export function DecisionPanel({ submission, latest, decision }: Props) {
  const { t } = useTranslator()
  const shortcut = useShortcuts()
  const panel = useRef<HTMLElement>(null)
  const [formKey, setFormKey] = useState(0)
  const { draft, outcome } = decision
  const possible = DECISIONS.filter((status) => canChangeStatus(submission.status, status))
  const chosen = possible.find((status) => status === draft.status)
  const inPanel = (selector: string) => panel.current?.querySelector<HTMLElement>(selector)

  function choose(status: DecisionDraft['status']) {
    flushSync(() => {
      decision.edit({ status })
      decision.clearOutcome()
      setFormKey(formKey + 1)
    })
    if (status === undefined) inPanel(`[data-decide="${chosen}"]`)?.focus()
    else if (status === 'approved') inPanel('[type="submit"]')?.focus()
    else ((status === 'returned' && firstTick()) || inPanel('textarea'))?.focus()
  }

  return (
    <section ref={panel} className="office-decision">
      <h2>
        {t('office:status')} <StatusTag status={submission.status} />
      </h2>
      {outcome && outcome !== 'sending' && <OutcomeNotice outcome={outcome} submission={submission} />}
      <div className="dx-actions">
        {canChangeStatus(submission.status, 'in_review') && (
          <button
            type="button"
            className="dx-button dx-secondary"
            data-action="start-review"
            onClick={() => decision.send({ status: 'in_review' })}
            {...shortcut('in_review')}
          >
            {t('office:action.in_review')}
          </button>
        )}
        {possible.map((status) => (
          <button
            key={status}
            type="button"
            className="dx-button dx-secondary"
            data-decide={status}
            aria-pressed={status === chosen}
            onClick={() => choose(status)}
            {...shortcut(status)}
          >
            {t(`office:action.${status}`)}
          </button>
        ))}
      </div>
      {chosen && (
        <DecisionForm
          key={formKey}
          status={chosen}
          latest={latest}
          decision={decision}
          onCancel={() => choose(undefined)}
        />
      )}
      {!chosen && draft.status && draft.message && (
        <label>
          {t('office:message.unsent')}
          <textarea className="dx-input" name="message" dir="auto" rows={4} value={draft.message} readOnly />
        </label>
      )}
    </section>
  )
}
