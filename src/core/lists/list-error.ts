/** Why a list's file cannot be used. `row` counts from 1, as a spreadsheet does. */
export class ListError extends Error {
  readonly row: number

  constructor(message: string, row = 1) {
    super(message)
    this.name = 'ListError'
    this.row = row
  }
}

export const LIST_LIMITS = { rows: 100_000, bytes: 16 * 2 ** 20 }

export const listTooLarge = () =>
  new ListError(
    `A list may have ${LIST_LIMITS.rows.toLocaleString('en')} rows and be ${LIST_LIMITS.bytes / 2 ** 20} MB. Serve a longer one from a service.`,
  )
