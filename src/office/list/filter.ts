// What a list shows is all in the address, and a submission's page carries it on for Next, Previous and the way back.
import { useRouterSearch } from '../../app/environment/use-address.ts'
import { DAY, instantOf, STATUSES, type Status } from '../../core/runtime.ts'

export const MAX_SEARCH_LENGTH = 200
export const FIRST_DAY = '2000-01-01'
export const LAST_DAY = '2999-12-31'

export type Filter = {
  q?: string
  status?: Status
  /** The first and last day of sending, as `2026-03-21`. */
  from?: string
  to?: string
  /** The newest come first unless this is given. */
  order?: 'oldest'
}

/** The cursor of the row just outside a page. The first page has neither. */
export type PageStart = { after?: string; before?: string }

function readDay(text: string | null): string | undefined {
  if (!text || text < FIRST_DAY || text > LAST_DAY) return undefined
  // `Date` would take 30 February for a day in March.
  return new Date(text).toJSON()?.slice(0, 10) === text ? text : undefined
}

/** What an edited address has wrong is left out, which the filter's boxes then show. */
export function readFilter(query: URLSearchParams): Filter {
  return {
    q: query.get('q')?.trim().slice(0, MAX_SEARCH_LENGTH) || undefined,
    status: STATUSES.find((status) => status === query.get('status')),
    from: readDay(query.get('from')),
    to: readDay(query.get('to')),
    order: query.get('order') === 'oldest' ? 'oldest' : undefined,
  }
}

/** The address's query. The router's own is decoded once too often for a search that holds `%` or `&`. */
export const useAddressQuery = () => new URLSearchParams(useRouterSearch())

export function readPageStart(query: URLSearchParams): PageStart {
  const cursor = (name: string) => /^\d{1,15}-\d{1,15}$/.exec(query.get(name) ?? '')?.[0]
  return cursor('after') ? { after: cursor('after') } : { before: cursor('before') }
}

/** Work that waits for the office is taken in the order of its arrival. */
export function queueOf(status: Status): Filter {
  return { status, order: status === 'received' || status === 'in_review' ? 'oldest' : undefined }
}

/** The filter as the API takes it. Days begin and end by the clocks of the form's zone. */
export function apiQuery({ q, status, from, to, order }: Filter, zone: string, direction: 'forward' | 'back') {
  const startOf = (day: string, daysLater = 0) =>
    new Date(instantOf({ wall: Date.parse(day) + daysLater * DAY }, zone)).toISOString()
  const isOldestFirst = (order === 'oldest') === (direction === 'forward')
  return { q, status, from: from && startOf(from), before: to && startOf(to, 1), order: isOldestFirst ? 'oldest' : '' }
}
