import type { ReactNode } from 'react'
import { createRoot } from 'react-dom/client'

export const fields = Number(new URLSearchParams(location.search).get('fields'))

/** Lets the benchmark confirm that what it typed reached the library's data. */
export function report(answers: unknown): void {
  Object.assign(window, { answers })
}

export function mount(page: ReactNode): void {
  createRoot(document.body.appendChild(document.createElement('main'))).render(page)
}
