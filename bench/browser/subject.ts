import type { BrowserContext, Page } from '@playwright/test'

export const PEER_LIBRARIES = ['rjsf', 'jsonforms', 'surveyjs'] as const
export const PEERS = ['plain', ...PEER_LIBRARIES] as const
export const PAGES = [...PEERS, 'daxwaz'] as const
export type PageName = (typeof PAGES)[number]

export type FormName = '50' | '500' | '5000' | 'rows' | 'total'

/** One of the pages under measurement. */
export interface Subject {
  /** Readies a new browser profile, leaving its cache cold, and gives the form's address. */
  prepare(context: BrowserContext, form: FormName): Promise<string>
  /** A CSS selector for the first text box of a group. */
  box(group: string): string
  /** CSS selectors for the button that has the answers checked, and for an error that this brings. */
  button: string
  error: string
  /** Whether a text has reached the data behind the form. */
  holds(page: Page, form: FormName, text: string): Promise<boolean>
}
