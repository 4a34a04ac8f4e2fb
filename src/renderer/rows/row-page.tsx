import { useCallback, useContext, useEffect, useLayoutEffect, useRef, useState } from 'react'
import { isWithin, parentPointer, questionLabel, rowPageOf, sameJson } from '../../core/runtime.ts'
import { ErrorSummary } from '../flow/error-summary.tsx'
import { PageHeading } from '../flow/page-heading.tsx'
import { QuestionHrefContext } from '../flow/question-href.ts'
import { useMessageContext } from '../language/use-message-context.ts'
import { FormFooterContext, QuestionsForm } from '../rjsf/questions-form.tsx'
import { flag, flaggedErrors } from '../state/field-errors.ts'
import { viewReader } from '../state/field-view.ts'
import type { FormStore } from '../state/form-store.ts'
import { useFormTools, useStoreValue } from '../state/use-store.ts'
import type { RowPageProps } from './lazy-row-page.ts'
import { findRowErrors } from './row-errors.ts'

/** Whether the row is there, has a page, and is in nothing that is locked. */
function canOpen(store: FormStore, row: string): boolean {
  if (!store.evaluation.questions.has(row) || rowPageOf(store.evaluation, row) !== row) return false
  const isLocked = (pointer: string): boolean =>
    viewReader(store, pointer)()?.locked === true || (pointer !== '' && isLocked(parentPointer(pointer)))
  return !isLocked(parentPointer(row))
}

/** A list that is the whole form has no place on its page but the top. */
function showList({ showQuestion, goTo }: RowPageProps['journey'], list: string): void {
  if (list) showQuestion(list)
  else goTo(1)
}

/** One row of a list, as a page. Continue judges this row alone, and leads back to the list's summary. */
export default function RowPage({ row, journey, onTitle, headingRef, summaryRef, onMissing }: RowPageProps) {
  const { store } = useFormTools()
  const hrefOf = useContext(QuestionHrefContext)
  const messageContext = useMessageContext()
  const { t, language, questions } = messageContext
  const [isWaiting, setWaiting] = useState(false)
  const isOpen = useStoreValue(store, () => canOpen(store, row), Object.is)
  const errors = useStoreValue(store, () => flaggedErrors(store, (pointer) => isWithin(pointer, row)), sameJson)
  const list = parentPointer(row)
  useEffect(() => void (isOpen || onMissing()), [isOpen, onMissing])

  const [isFromReview] = useState(() => typeof journey.focus?.on === 'object' && journey.focus.on.isFromReview)

  // Empty once the page is left, so that a late check moves nothing.
  const shownJourney = useRef<RowPageProps['journey']>(undefined)
  useLayoutEffect(() => {
    shownJourney.current = journey
    return () => void (shownJourney.current = undefined)
  })
  const isRunning = useRef(false)
  const onSubmit = useCallback(() => {
    if (isRunning.current) return
    isRunning.current = true
    void findRowErrors(store, row, () => setWaiting(true)).then((found) => {
      isRunning.current = false
      setWaiting(false)
      const shown = shownJourney.current
      if (!found || !shown) return
      flag(store, found)
      if (found.length > 0) shown.goTo(shown.step?.number ?? 1, 'summary', row)
      else if (isFromReview) shown.goTo('review')
      else showList(shown, list)
    })
  }, [store, row, list, isFromReview])

  const question = questions.get(row)
  if (!isOpen || !question) return null
  const asStep = { number: 0, labels: { [language]: questionLabel(question, messageContext) }, names: [], isLast: true }
  const footer = (
    <div className="dx-actions">
      <button type="submit" className="dx-button" data-action="continue">
        {t('continue')}
      </button>
      <span role="status" className="dx-hint">
        {isWaiting ? t('waiting') : ''}
      </span>
    </div>
  )
  return (
    <div className="dx-row-page">
      <a
        href={hrefOf(list)}
        className="dx-back-link"
        data-action="back"
        onClick={(event) => {
          event.preventDefault()
          showList(journey, list)
        }}
      >
        {t('back')}
      </a>
      {errors.length > 0 && <ErrorSummary errors={errors} ref={summaryRef} />}
      <PageHeading steps={[]} step={asStep} hasErrors={errors.length > 0} onTitle={onTitle} ref={headingRef} />
      <FormFooterContext.Provider value={footer}>
        <QuestionsForm pointer={row} onSubmit={onSubmit} />
      </FormFooterContext.Provider>
    </div>
  )
}
