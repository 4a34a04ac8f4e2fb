import type { RegistryWidgetsType } from '@rjsf/utils'
import { useEffect, useLayoutEffect, useMemo, useRef, useState } from 'react'
import type { Context, FormOptions, ValidationResult } from '../core/form.ts'
import { DEFAULT_LANGUAGE, LANGUAGE_INFO, type Language } from '../core/languages.ts'
import { describeIssue } from '../core/messages.ts'
import { readForm, type Form } from '../core/questions/evaluate.ts'
import { describeFaults } from '../core/schema/findings.ts'
import { compilePieces } from '../core/validator/compiler.ts'
import { FormFlow } from './flow/form-flow.tsx'
import type { JourneyOptions, Page } from './flow/use-journey.ts'
import { LanguageProvider, useWords } from './language/language-provider.tsx'
import { ar } from './locales/ar.ts'
import { ckb } from './locales/ckb.ts'
import { en } from './locales/en.ts'
import { nkb } from './locales/nkb.ts'
import { FormSession } from './session/form-session.ts'
import type { Services } from './session/services.ts'

export interface SchemaFormProps extends FormOptions, Services {
  /** A JSON Schema, or `{ schema, uiSchema }`. Another one keeps the answers. */
  schema: object
  uiSchema?: object
  /** Sorani unless given. */
  language?: Language
  /** Answers to start from, clean or as `onChange` gave them. */
  initialAnswers?: unknown
  /** The answers as typed, for a host that holds them itself. */
  answers?: unknown
  onChange?(typed: unknown, result: ValidationResult): void
  /** Hears the clean answers and errors at the start, and whenever they may have changed. */
  onResult?(result: ValidationResult): void
  /** Gets the clean answers. Resolve to `{ errors }` to show a server's errors; reject to say that sending failed. */
  onSubmit: JourneyOptions['onSubmit']
  /** RJSF widgets, by the name that `ui:widget` calls them. */
  widgets?: RegistryWidgetsType
  now?: Date | (() => Date)
  context?: Context
  /** Whether a page to check the answers comes before sending. It does unless this is false. */
  review?: boolean
  /** The page shown, for a host that gives each an address. */
  page?: Page
  onPageChange?: JourneyOptions['onPageChange']
  /** When this changes, the verdicts of `check` so far are forgotten. */
  servicesKey?: string
}

const CATALOGUES = { ckb, nkb, ar, en }

/** A JSON Schema as a form, with its steps and review page. It makes no request and knows no route. */
export function SchemaForm(props: SchemaFormProps) {
  const { schema, uiSchema, language = DEFAULT_LANGUAGE, timeZone, ignoreRestrictionErrors } = props
  // By content, so that a schema written inline in a host's JSX is not compiled again on every render.
  const source = useMemo(() => JSON.stringify(uiSchema ? { schema, uiSchema } : schema), [schema, uiSchema])
  const form = useMemo(
    () => readForm(JSON.parse(source ?? 'null'), { timeZone, ignoreRestrictionErrors }),
    [source, timeZone, ignoreRestrictionErrors],
  )
  const { tag, dir } = LANGUAGE_INFO[language]
  return (
    <LanguageProvider language={language} catalogue={CATALOGUES[language]}>
      {form.schema.faults.length === 0 ? (
        <ReadableForm {...props} form={form} />
      ) : (
        <div className="dx" lang={tag} dir={dir}>
          <div className="dx-summary" role="alert">
            <h2>{CATALOGUES[language].broken}</h2>
            <ul lang="en" dir="ltr">
              {describeFaults(form.schema.faults, form.document.schema).map(({ pointer, message }) => (
                <li key={pointer}>
                  {pointer}: {message}
                </li>
              ))}
            </ul>
          </div>
        </div>
      )}
    </LanguageProvider>
  )
}

function ReadableForm({ form, ...props }: SchemaFormProps & { form: Form }) {
  const { answers, initialAnswers, now, context, shorthands, upload, describeUpload, check, servicesKey } = props
  const words = useWords()
  const pieces = useMemo(() => compilePieces(form.schema), [form])
  const surroundings = {
    maxUploadBytes: props.maxUploadBytes,
    upload,
    describeUpload,
    check,
    context,
    shorthands,
    now: now instanceof Date ? () => now : now,
    prefilled: initialAnswers,
  }
  const [session] = useState(() => new FormSession(form, pieces, answers ?? initialAnswers, surroundings))
  const [ownPage, setOwnPage] = useState<Page>(1)
  const latest = useRef(props)
  useLayoutEffect(() => {
    latest.current = props
    session.surroundings = surroundings
  })

  useLayoutEffect(() => session.setForm(form, pieces), [session, form, pieces])
  useLayoutEffect(() => void (answers !== undefined && session.setAnswers(answers)), [session, answers])
  useEffect(() => () => session.checks.forget(), [session, servicesKey])
  const fixedNow = now instanceof Date ? now.getTime() : undefined
  useEffect(() => session.refresh(), [session, fixedNow, context, servicesKey])
  useEffect(() => () => session.dispose(), [session])
  useEffect(() => {
    let reported = session.typed
    const report = () => {
      const { onChange, onResult, answers: held } = latest.current
      const isNew = session.typed !== reported && session.typed !== held
      reported = session.typed
      if (!onResult && !(isNew && onChange)) return
      const { issues, questions, answers: clean } = session.evaluation
      const errors = [...issues.values()].map((issue) => ({
        pointer: issue.pointer,
        code: issue.code,
        message: describeIssue(issue, { ...words, questions }),
      }))
      const result = { valid: errors.length === 0, answers: clean, errors }
      if (isNew) onChange?.(session.typed, result)
      onResult?.(result)
    }
    report()
    return session.subscribe(report)
  }, [session, words])

  const onPageChange = (page: Page, replace?: boolean) => {
    setOwnPage(page)
    props.onPageChange?.(page, replace)
  }
  return (
    <FormFlow
      session={session}
      page={props.page ?? ownPage}
      onPageChange={onPageChange}
      review={props.review ?? true}
      widgets={props.widgets}
      onSubmit={props.onSubmit}
    />
  )
}
