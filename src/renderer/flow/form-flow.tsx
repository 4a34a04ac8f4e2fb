import type { RegistryWidgetsType } from '@rjsf/utils'
import { useCallback, useId, useLayoutEffect, useMemo, useRef, type MouseEvent, type ReactNode } from 'react'
import { sameJson } from '../../core/json.ts'
import { LANGUAGE_INFO } from '../../core/languages.ts'
import { stepOf } from '../../core/questions/steps.ts'
import { useWords } from '../language/language-provider.tsx'
import { StepContext } from '../rjsf/group-field.tsx'
import { FormFooterContext, QuestionsForm } from '../rjsf/questions-form.tsx'
import { flaggedProblems } from '../session/problems.ts'
import { FormToolsContext, useSessionValue } from '../session/use-session.ts'
import { deferLayout } from './deferred-layout.ts'
import { ErrorSummary } from './error-summary.tsx'
import { focusQuestion } from './focus.ts'
import { PageHeading } from './page-heading.tsx'
import { Review } from './review.tsx'
import { useJourney, type JourneyOptions, type Page } from './use-journey.ts'

export interface FormFlowProps extends JourneyOptions {
  widgets?: RegistryWidgetsType
  /** Makes Back and Change real links. */
  hrefOf?(page: Page): string
  /** Hears what the page should be called, for the window's title. */
  onTitle?(title: string): void
  /** Shown right above the button. */
  notice?: ReactNode
}

/** A session as pages: its steps, the error summary, the review, and the button. */
export function FormFlow({ widgets, hrefOf, onTitle, notice, ...options }: FormFlowProps) {
  const { session } = options
  const { t, language } = useWords()
  const journey = useJourney(options)
  const { steps, step, activity, focus, previous } = journey
  const page = step?.number ?? 'review'
  const prefix = useId().replace(/\W/g, '')
  const heading = useRef<HTMLHeadingElement>(null)
  const summary = useRef<HTMLDivElement>(null)
  const voice = useRef<HTMLDivElement>(null)

  const tools = useMemo(
    () => ({
      session,
      idOf: (pointer: string) =>
        `dx${prefix}${pointer.replace(/[^a-z\d]/gi, (mark) => (mark === '/' ? '__' : `_${mark.charCodeAt(0).toString(36)}_`))}`,
      // A new element each time, so that the same words said twice are read twice.
      announce: (text: string) =>
        voice.current?.replaceChildren(Object.assign(document.createElement('p'), { textContent: text })),
    }),
    [session, prefix],
  )
  const problems = useSessionValue(
    session,
    () => (step ? flaggedProblems(session, (pointer) => stepOf(steps, pointer) === step) : []),
    sameJson,
  )

  useLayoutEffect(() => deferLayout(session.evaluation, tools.idOf), [session, tools, page])

  const handled = useRef<{ page: Page; focus: typeof focus }>({ page, focus })
  useLayoutEffect(() => {
    const wanted = focus !== handled.current.focus && focus?.page === page ? focus.on : undefined
    if (wanted === 'summary') summary.current?.focus()
    else if (wanted) focusQuestion(tools.idOf(wanted.pointer))
    else if (page !== handled.current.page) heading.current?.focus()
    handled.current = { page, focus: wanted ? focus : handled.current.focus }
  })

  const proceed = useRef(journey.proceed)
  useLayoutEffect(() => void (proceed.current = journey.proceed))
  const onSubmit = useCallback(() => void proceed.current(), [])

  const link = (to: Page, follow: () => void, text: ReactNode, action: string) => {
    const onClick = (event: MouseEvent) => {
      event.preventDefault()
      follow()
    }
    return (
      <a href={hrefOf?.(to) ?? '#'} className={`dx-${action}-link`} data-action={action} onClick={onClick}>
        {text}
      </a>
    )
  }
  const sends = !step || (!options.review && step === steps.at(-1))
  const footer = (
    <>
      {activity === 'failed' && (
        <p className="dx-banner dx-banner-error" role="alert">
          {t('send.failed')}
        </p>
      )}
      {notice}
      <div className="dx-actions">
        {/* The second click of a double click on Continue must not land on the next page's button. */}
        <button
          key={page}
          type="submit"
          className="dx-button"
          data-action={sends ? 'send' : 'continue'}
          onClick={(event) => event.detail > 1 && event.preventDefault()}
        >
          {t(sends ? 'send' : 'continue')}
        </button>
        <span role="status" className="dx-hint">
          {activity === 'waiting' || activity === 'sending' ? t(activity) : ''}
        </span>
      </div>
    </>
  )
  const { tag, dir } = LANGUAGE_INFO[language]
  return (
    <FormToolsContext.Provider value={tools}>
      <div className="dx dx-form" lang={tag} dir={dir} data-page={page}>
        {previous && link(previous.number, () => journey.goBack(previous.number), t('back'), 'back')}
        {problems.length > 0 && <ErrorSummary problems={problems} ref={summary} />}
        <PageHeading steps={steps} step={step} hasProblems={problems.length > 0} onTitle={onTitle} ref={heading} />
        {step ? (
          <StepContext.Provider value={step}>
            <FormFooterContext.Provider value={footer}>
              <QuestionsForm widgets={widgets} onSubmit={onSubmit} />
            </FormFooterContext.Provider>
          </StepContext.Provider>
        ) : (
          <Review
            onSend={onSubmit}
            changeLink={(pointer, text) =>
              link(stepOf(steps, pointer)?.number ?? 1, () => journey.change(pointer), text, 'change')
            }
          >
            {footer}
          </Review>
        )}
        <div className="dx-unseen" aria-live="polite" data-announcements="" ref={voice} />
      </div>
    </FormToolsContext.Provider>
  )
}
