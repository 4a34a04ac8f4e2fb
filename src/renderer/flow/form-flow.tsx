import {
  useCallback,
  useContext,
  useId,
  useLayoutEffect,
  useMemo,
  useRef,
  type ComponentType,
  type MouseEvent,
  type ReactNode,
} from 'react'
import { LANGUAGE_INFO, pageText, rowPageOf, sameJson, stepOf } from '../../core/runtime.ts'
import { LazyClosedNotice, LazyPageText } from '../form-pages/lazy-parts.ts'
import { useTranslator } from '../language/language-provider.tsx'
import { tolerateTranslation } from '../language/page-translation.ts'
import { StepContext } from '../fields/step-context.ts'
import { HostContext } from '../rjsf/host-context.ts'
import { FormFooterContext, QuestionsForm } from '../rjsf/questions-form.tsx'
import { LazyRowPage } from '../rows/lazy-row-page.ts'
import { flaggedErrors } from '../state/field-errors.ts'
import { questionId } from '../state/question-id.ts'
import { FormToolsContext, useStoreValue } from '../state/use-store.ts'
import { useDeviceValue } from '../use-device-value.ts'
import { deferLayout, isVeryLong } from './deferred-layout.ts'
import { ErrorSummary } from './error-summary.tsx'
import { focusQuestion } from './focus.ts'
import { PageHeading } from './page-heading.tsx'
import { QuestionHrefContext } from './question-href.ts'
import type { ReviewPageProps } from '../review/review-page.tsx'
import { absorbSecondTap, ignoreComposingEnter } from './stray-input.ts'
import { skipUnchangedAttributes } from './unchanged-attributes.ts'
import { useJourney, type JourneyOptions, type Page } from './use-journey.ts'

export interface FormFlowProps extends JourneyOptions {
  /** It is handed in, so that a citizen's page can download it later than the steps. */
  reviewPage: ComponentType<ReviewPageProps>
  /** Makes Back and Change real links. */
  hrefOf?(page: Page, row?: string): string
  /** Hears what the page should be called, for the window's title. */
  onTitle?(title: string): void
  /** Shown right above the button. */
  notice?: ReactNode
  /** Shown on top of every page. It may use the form's tools. */
  banner?: ReactNode
}

/** A store as pages: its steps, the error summary, the review, and the button. */
export function FormFlow({ reviewPage: ReviewPage, hrefOf, onTitle, notice, banner, ...options }: FormFlowProps) {
  const { store, row } = options
  const { t, language } = useTranslator()
  const journey = useJourney(options)
  const host = useContext(HostContext)
  const { steps, step, activity, focus, previous } = journey
  const page = step?.number ?? 'review'
  const pageName = `${page}${row ?? ''}`
  const prefix = useId().replace(/\W/g, '')
  const heading = useRef<HTMLHeadingElement>(null)
  const summary = useRef<HTMLDivElement>(null)
  const liveRegion = useRef<HTMLDivElement>(null)

  const latest = useRef(journey)
  useLayoutEffect(() => void (latest.current = journey))
  const onSubmit = useCallback(() => void latest.current.proceed(), [])

  const tools = useMemo(
    () => ({
      store,
      idOf: (pointer: string) => questionId(`dx${prefix}`, pointer),
      showQuestion: (pointer: string) => latest.current.showQuestion(pointer),
      // A new element each time, so that the same words said twice are read twice.
      announce: (text: string) =>
        liveRegion.current?.replaceChildren(Object.assign(document.createElement('p'), { textContent: text })),
    }),
    [store, prefix],
  )
  const errors = useStoreValue(
    store,
    () => (step ? flaggedErrors(store, (pointer) => stepOf(steps, pointer) === step) : []),
    sameJson,
  )

  // A page that came as HTML has been laid out already, and guessed heights would only move it.
  const isLaidOut = useRef(useDeviceValue(() => false, true))
  useLayoutEffect(() => {
    if (!isLaidOut.current) return deferLayout(store.evaluation, tools.idOf)
    isLaidOut.current = false
  }, [store, tools, page])

  const handled = useRef({ pageName, focus })
  useLayoutEffect(() => {
    const wanted = focus !== handled.current.focus && focus?.page === page && focus.row === row ? focus.on : undefined
    const isNewPage = pageName !== handled.current.pageName
    if (wanted === 'summary') summary.current?.focus()
    else if (wanted && !(isNewPage && wanted.pointer === row)) focusQuestion(tools.idOf(wanted.pointer))
    else if (isNewPage) heading.current?.focus()
    handled.current = { pageName, focus: wanted ? focus : handled.current.focus }
  })

  const questionHref = (pointer: string) =>
    hrefOf?.(stepOf(steps, pointer)?.number ?? 1, rowPageOf(store.evaluation, pointer)) ?? '#'
  const link = (href: string | undefined, follow: () => void, text: ReactNode, action: string) => {
    const onClick = (event: MouseEvent) => {
      event.preventDefault()
      follow()
    }
    return (
      <a href={href ?? '#'} className={`dx-${action}-link`} data-action={action} onClick={onClick}>
        {text}
      </a>
    )
  }
  const sends = !step || (!options.review && step === steps.at(-1))
  const footer = (
    <>
      {sends && pageText(store.form, 'declaration') && <LazyPageText form={store.form} page="declaration" />}
      {activity === 'failed' && (
        <p className="dx-banner dx-banner-error" role="alert">
          {t('send.failed')}
        </p>
      )}
      {notice}
      <div className="dx-actions">
        {/* A double click can be set to be slower than `absorbSecondTap` waits, and must still not send. */}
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
  // A host's widget may open a menu that reaches beyond its group.
  const clipsGroups = isVeryLong(store.evaluation) && !host?.hasComponents
  return (
    <FormToolsContext.Provider value={tools}>
      <div
        className={`dx dx-form${clipsGroups ? ' dx-very-long' : ''}`}
        lang={tag}
        dir={dir}
        data-page={pageName}
        ref={tolerateTranslation}
        onClickCapture={absorbSecondTap}
        onFocusCapture={clipsGroups ? skipUnchangedAttributes : undefined}
        onKeyDownCapture={ignoreComposingEnter}
      >
        <QuestionHrefContext.Provider value={questionHref}>
          {banner}
          {row ? (
            <LazyRowPage
              key={row}
              row={row}
              journey={journey}
              onTitle={onTitle}
              headingRef={heading}
              summaryRef={summary}
              onMissing={() => options.onPageChange(page, true)}
            />
          ) : (
            <>
              {previous && link(hrefOf?.(previous.number), () => journey.goBack(previous.number), t('back'), 'back')}
              {store.form.directive('__open') !== undefined && <LazyClosedNotice />}
              {errors.length > 0 && <ErrorSummary errors={errors} ref={summary} />}
              <PageHeading
                steps={store.evaluation.stop?.steps ?? steps}
                step={step}
                hasErrors={errors.length > 0}
                onTitle={onTitle}
                ref={heading}
              />
              {step ? (
                <StepContext.Provider value={step}>
                  <FormFooterContext.Provider value={footer}>
                    <QuestionsForm onSubmit={onSubmit} />
                  </FormFooterContext.Provider>
                </StepContext.Provider>
              ) : (
                <ReviewPage
                  onSend={onSubmit}
                  changeLink={(pointer, text) =>
                    link(questionHref(pointer), () => journey.change(pointer), text, 'change')
                  }
                >
                  {footer}
                </ReviewPage>
              )}
            </>
          )}
        </QuestionHrefContext.Provider>
        <div className="dx-unseen" aria-live="polite" data-announcements="" ref={liveRegion} />
      </div>
    </FormToolsContext.Provider>
  )
}
