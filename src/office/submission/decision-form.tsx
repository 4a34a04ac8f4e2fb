import { useEffect, useId, useRef, useState, type FormEvent } from 'react'
import { flushSync } from 'react-dom'
import { MAX_MESSAGE_LENGTH, MAX_RETURNED_QUESTIONS, missingFromChange } from '../../core/runtime.ts'
import { useTranslator } from '../../renderer/language/language-provider.tsx'
import { useShortcuts } from '../layout/shortcuts.ts'
import { questionName, type ReadRevision } from './read-revision.ts'
import type { Decision, DECISIONS } from './use-decision.ts'

interface Props {
  status: (typeof DECISIONS)[number]
  latest: ReadRevision
  decision: Decision
  onCancel(): void
}

/** The questions to correct are ticked beside their answers, outside this form. */
export const firstTick = () => document.querySelector<HTMLElement>('[data-tick]')

export function DecisionForm({ status, latest, decision, onCancel }: Props) {
  const translator = useTranslator()
  const { t } = translator
  const shortcut = useShortcuts()
  const id = useId()
  const form = useRef<HTMLFormElement>(null)
  const box = useRef<HTMLTextAreaElement>(null)
  const [hasTried, setTried] = useState(false)
  const { draft, outcome } = decision
  // A newer revision may no longer ask what was ticked in an older one.
  const pointers = [...latest.evaluation.questions.keys()].filter((pointer) => draft.pointers.includes(pointer))
  const change = { status, message: draft.message.trim() || undefined, ...(status === 'returned' && { pointers }) }

  function findError() {
    if (status === 'returned' && pointers.length > MAX_RETURNED_QUESTIONS) return 'manyPointers'
    return [...draft.message].length > MAX_MESSAGE_LENGTH ? 'longMessage' : missingFromChange(change)
  }
  const error = findError()
  const isAboutMessage = error === 'message' || error === 'longMessage'
  const limit = isAboutMessage ? MAX_MESSAGE_LENGTH : MAX_RETURNED_QUESTIONS
  const errorText = hasTried && error && (
    <p id={`${id}-error`} className="dx-error" role="alert" data-error={error}>
      {t(`office:error.${error}`, { limit })}
    </p>
  )

  function submit(event: FormEvent) {
    event.preventDefault()
    if (!error) return decision.send(change)
    flushSync(() => setTried(true))
    ;(isAboutMessage ? box.current : firstTick())?.focus()
  }

  // On the document, since the focus may be among the ticks.
  useEffect(() => {
    function onKeyDown({ key, ctrlKey, metaKey, isComposing, repeat }: KeyboardEvent) {
      if (isComposing || repeat) return
      if (key === 'Escape') onCancel()
      else if (key === 'Enter' && (ctrlKey || metaKey)) form.current?.requestSubmit()
    }
    document.addEventListener('keydown', onKeyDown)
    return () => document.removeEventListener('keydown', onKeyDown)
  }, [onCancel])

  const hasMessageError = hasTried && isAboutMessage
  return (
    <form ref={form} noValidate onSubmit={submit}>
      {status === 'returned' && (
        <>
          <h3>{t('office:toCorrect')}</h3>
          {!isAboutMessage && errorText}
          <p className={pointers.length > 0 ? undefined : 'dx-hint'} data-ticked="">
            {pointers.map((pointer) => questionName(pointer, translator, latest)).join(t('separator')) ||
              t('office:toCorrect.hint')}
          </p>
        </>
      )}
      <label htmlFor={id}>
        {t('office:message')} {status === 'approved' && t('optional')}
      </label>
      {isAboutMessage && errorText}
      <textarea
        ref={box}
        id={id}
        className="dx-input"
        name="message"
        dir="auto"
        rows={4}
        value={draft.message}
        aria-invalid={hasMessageError || undefined}
        aria-describedby={hasMessageError ? `${id}-error` : undefined}
        onChange={({ target }) => decision.edit({ message: target.value })}
        {...shortcut('message')}
      />
      {status !== 'returned' && (
        <p id={`${id}-final`} className="dx-hint">
          {t('office:final')} {status === 'approved' && latest.owed.length > 0 && t('office:final.owed')}
        </p>
      )}
      <div className="dx-actions">
        <button
          type="submit"
          className="dx-button"
          data-action="decide"
          aria-describedby={status === 'returned' ? undefined : `${id}-final`}
        >
          {t(outcome === 'sending' ? 'sending' : `office:confirm.${status}`)}
        </button>
        <button type="button" className="dx-link" data-action="cancel" onClick={onCancel}>
          {t('cancel')}
        </button>
      </div>
    </form>
  )
}
