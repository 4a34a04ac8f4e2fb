import type { RegistryWidgetsType } from '@rjsf/utils'
import { useEffect, useLayoutEffect, useRef, useState } from 'react'
import type { ValidationResult } from '../core/form.ts'
import { DEFAULT_LANGUAGE, type Language } from '../core/languages.ts'
import { answerError } from '../core/messages.ts'
import { FormFlow } from './flow/form-flow.tsx'
import type { JourneyOptions, Page } from './flow/use-journey.ts'
import { LanguageProvider, useWords } from './language/language-provider.tsx'
import { CATALOGUES } from './locales/all.ts'
import type { FormSession } from './session/form-session.ts'

export interface HostedFlowProps {
  /** Sorani unless given. */
  language?: Language
  onChange?(typed: unknown, result: ValidationResult): void
  /** Hears the clean answers and errors at the start, and whenever they may have changed. */
  onResult?(result: ValidationResult): void
  /** Gets the clean answers. Resolve to `{ errors }` to show a server's errors; reject to say that sending failed. */
  onSubmit: JourneyOptions['onSubmit']
  /** RJSF widgets, by the name that `ui:widget` calls them. */
  widgets?: RegistryWidgetsType
  /** Whether a page to check the answers comes before sending. It does unless this is false. */
  review?: boolean
  /** The page shown, for a host that gives each an address. */
  page?: Page
  onPageChange?: JourneyOptions['onPageChange']
}

type Props = HostedFlowProps & {
  session: FormSession
  /** The answers that the host holds, which it need not be told of. */
  answers?: unknown
}

/** A session's pages in one language, reporting to a host. One session may be shown in several. */
export function HostedFlow({ language = DEFAULT_LANGUAGE, ...props }: Props) {
  return (
    <LanguageProvider language={language} catalogue={CATALOGUES[language]}>
      <ReportingFlow {...props} />
    </LanguageProvider>
  )
}

function ReportingFlow(props: Props) {
  const { session } = props
  const words = useWords()
  const [ownPage, setOwnPage] = useState<Page>(1)
  const latest = useRef(props)
  useLayoutEffect(() => void (latest.current = props))

  useEffect(() => {
    let reported = session.typed
    const report = () => {
      const { onChange, onResult, answers: held } = latest.current
      const isNew = session.typed !== reported && session.typed !== held
      reported = session.typed
      if (!onResult && !(isNew && onChange)) return
      const { issues, questions, answers } = session.evaluation
      const errors = [...issues.values()].map((issue) => answerError(issue, { ...words, questions }))
      const result = { valid: errors.length === 0, answers, errors }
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
