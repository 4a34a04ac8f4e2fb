import { useEffect, useLayoutEffect, useMemo, useRef, useState } from 'react'
import { answerError, DEFAULT_LANGUAGE, type Language, type ValidationResult } from '../core/runtime.ts'
import { fullCatalogue } from '../locales/catalogue.ts'
import { provideBundledParts } from './bundled-parts.ts'
import { FormFlow } from './flow/form-flow.tsx'
import type { JourneyOptions, Page } from './flow/use-journey.ts'
import { LanguageProvider, useTranslator } from './language/language-provider.tsx'
import { Locale } from './language/locale.ts'
import { ReviewPage } from './review/review-page.tsx'
import { HostContext } from './rjsf/host-context.ts'
import { createHostRegistry, type RegistryProps } from './rjsf/host/host-registry.ts'
import type { FormStore } from './state/form-store.ts'

provideBundledParts()

export interface HostedFlowProps extends RegistryProps {
  /** Sorani unless given. */
  language?: Language
  onChange?(typed: unknown, result: ValidationResult): void
  /** Hears the clean answers and errors at the start, and whenever they may have changed. */
  onResult?(result: ValidationResult): void
  /** Gets the clean answers. Resolve to `{ errors }` to show a server's errors; reject to say that sending failed. */
  onSubmit: JourneyOptions['onSubmit']
  /** Whether a page to check the answers comes before sending. It does unless this is false. */
  review?: boolean
  /** The page shown, for a host that gives each an address. */
  page?: Page
  /** The pointer of the row whose own page is shown. A host that passes this at all takes it from `onPageChange`. */
  row?: string
  onPageChange?: JourneyOptions['onPageChange']
}

type Props = HostedFlowProps & {
  store: FormStore
  /** The answers that the host holds, which it need not be told of. */
  answers?: unknown
}

/** A store's pages in one language, reporting to a host. One store may be shown in several. */
export function HostedFlow({ language = DEFAULT_LANGUAGE, ...props }: Props) {
  const locale = useMemo(() => new Locale(language, fullCatalogue()), [language])
  return (
    <LanguageProvider locale={locale}>
      <ReportingFlow {...props} />
    </LanguageProvider>
  )
}

function ReportingFlow(props: Props) {
  const { store, widgets, fields, templates, formContext } = props
  const host = useMemo(
    () => createHostRegistry({ widgets, fields, templates, formContext }),
    [widgets, fields, templates, formContext],
  )
  const translator = useTranslator()
  const [ownPage, setOwnPage] = useState<Page>(1)
  const [ownRow, setOwnRow] = useState<string>()
  const latest = useRef(props)
  useLayoutEffect(() => void (latest.current = props))

  useEffect(() => {
    let reported = store.typed
    const report = () => {
      const { onChange, onResult, answers: held } = latest.current
      const isNew = store.typed !== reported && store.typed !== held
      reported = store.typed
      if (!onResult && !(isNew && onChange)) return
      const { issues, questions, answers } = store.evaluation
      const errors = [...issues.values()].map((issue) => answerError(issue, { ...translator, questions }))
      const result = { valid: errors.length === 0, answers, errors }
      if (isNew) onChange?.(store.typed, result)
      onResult?.(result)
    }
    report()
    return store.subscribe(report)
  }, [store, translator])

  const onPageChange = (page: Page, replace?: boolean, row?: string) => {
    setOwnPage(page)
    setOwnRow(row)
    if (row) props.onPageChange?.(page, replace, row)
    else props.onPageChange?.(page, replace)
  }
  const shownPage = props.page ?? ownPage
  const shownRow = 'row' in props ? props.row : shownPage === ownPage ? ownRow : undefined
  return (
    <HostContext.Provider value={host}>
      <FormFlow
        store={store}
        page={shownPage}
        row={shownRow}
        onPageChange={onPageChange}
        review={props.review ?? true}
        reviewPage={ReviewPage}
        onSubmit={props.onSubmit}
      />
    </HostContext.Provider>
  )
}
