import { useCallback, useEffect, useLayoutEffect, type ReactNode } from 'react'
import { useAppWords } from '../language/use-app-words.ts'
import { useOffice } from './use-office.ts'

export function useTitleSetter(): (title: string) => void {
  const { name } = useOffice()
  return useCallback((title) => void (document.title = `${title} – ${name}`), [name])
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
  const setTitle = useTitleSetter()
  useEffect(() => setTitle(title), [setTitle, title])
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
      {useAppWords().t('loading')}
    </p>
  )
}
