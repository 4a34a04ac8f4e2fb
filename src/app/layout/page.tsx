import { useCallback, useLayoutEffect, type ReactNode } from 'react'
import { useTitle } from '../../renderer/flow/use-title.ts'
import { useEnvironment } from '../backend.ts'
import { useAppTranslator } from '../language/use-app-translator.ts'
import { useOffice } from './use-office.ts'

export function useTitleSetter(): (title: string) => void {
  const { name } = useOffice()
  const environment = useEnvironment()
  return useCallback((title) => environment.setTitle(`${title} – ${name}`), [environment, name])
}

/** Tells screen readers of a new page. The first page of a visit is left to the browser, which starts at the top. */
export function focusHeading(): void {
  const main = document.getElementById('main')
  if (main?.dataset.shown) {
    main.querySelector('h1')?.focus({ preventScroll: true })
    scrollTo(0, 0)
  }
  if (main) main.dataset.shown = 'true'
}

interface Props {
  /** For `data-page`, by which tests know a page in any language. */
  name: string
  title: string
  /** Takes the place of the plain heading. */
  heading?: ReactNode
  children: ReactNode
}

export function Page({ name, title, heading, children }: Props) {
  useTitle(title, useTitleSetter())
  useLayoutEffect(focusHeading, [name])
  return (
    <div data-page={name}>
      {heading ?? <h1 tabIndex={-1}>{title}</h1>}
      {children}
    </div>
  )
}

export function Loading() {
  return (
    <p className="dx-hint" role="status" data-page="loading">
      {useAppTranslator().t('loading')}
    </p>
  )
}
