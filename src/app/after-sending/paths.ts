import { receiptPath } from '../../contract/pages.ts'
import type { Page } from '../../renderer/flow/use-journey.ts'

export const withdrawalPath = (id: string) => `${receiptPath(id)}/withdraw`

export const promisedFilePath = (id: string, pointer: string) =>
  `${receiptPath(id)}/file?question=${encodeURIComponent(pointer)}`

/** Without a page, it leads to the first question that the office has named. */
export function correctionPath(id: string, page?: Page, row?: string): string {
  const rest = page === undefined ? '' : page === 'review' ? '/review' : `/steps/${page}`
  return `${receiptPath(id)}/correct${rest}${row ? `?row=${encodeURIComponent(row)}` : ''}`
}
