import type { AppConfig, Problem } from '../../core/api.ts'
import { configLoader } from './config.ts'

/** `status` is 0 when no answer came. */
export class ApiError extends Error {
  readonly status: number
  readonly problem: Partial<Problem> & { details?: { error?: string } }

  constructor(status: number, problem?: unknown) {
    super(`The request failed with status ${status}`)
    this.status = status
    this.problem = typeof problem === 'object' && problem ? problem : {}
  }
}

export const statusOf = (error: unknown) => (error instanceof ApiError ? error.status : undefined)

export interface Reply<T> {
  /** Undefined for a 204. */
  body: T
  etag: string | undefined
}

interface Call {
  method?: string
  body?: unknown
  headers?: Record<string, string>
  signal?: AbortSignal
}

const TIMEOUT = 45_000
const IDLE_AFTER = 1000
const LONGEST_WAIT_FOR_FIRST = 3000
/** `Date` counts whole seconds and takes time to arrive, so a smaller difference says nothing about the device. */
const CLOCK_TOLERANCE = 10_000

/** Talks to the API with the BFF's cookie. It never sees a token, and never navigates, which would lose answers. */
export class Client {
  readonly config: () => Promise<AppConfig> = configLoader()
  languageTag = ''
  onSignedOut: (() => void) | undefined
  #clockError = 0
  #lastReply = -Infinity
  #first: Promise<unknown> | undefined

  /** The time by the API's clock. */
  readonly now = (): Date => new Date(Date.now() + this.#clockError)

  async api<T>(path: string, call: Call = {}): Promise<Reply<T>> {
    try {
      return await this.request<T>((await this.config()).apiPrefix + path, call)
    } catch (error) {
      if (statusOf(error) === 401) this.onSignedOut?.()
      throw error
    }
  }

  /** A 401 is tried once more: it may only mean that another request was refreshing the session. */
  async request<T>(url: string, call: Call = {}): Promise<Reply<T>> {
    try {
      return await this.#inTurn<T>(url, call)
    } catch (error) {
      if (statusOf(error) !== 401) throw error
      this.#lastReply = -Infinity
      return this.#inTurn<T>(url, call)
    }
  }

  /**
   * DIT's BFF refreshes an expired token once for each request, and a provider that sees one refresh token twice
   * ends the session. So after a pause, one request goes ahead of the rest.
   */
  async #inTurn<T>(url: string, call: Call): Promise<Reply<T>> {
    if (this.#first) await this.#first
    else if (performance.now() - this.#lastReply > IDLE_AFTER) {
      const reply = this.#send<T>(url, call)
      const patience = new Promise((resolve) => setTimeout(resolve, LONGEST_WAIT_FOR_FIRST))
      this.#first = Promise.race([reply.catch(() => undefined), patience]).then(() => (this.#first = undefined))
      return reply
    }
    return this.#send<T>(url, call)
  }

  async #send<T>(url: string, { method = 'GET', body, headers, signal }: Call): Promise<Reply<T>> {
    const stop = new AbortController()
    const abort = () => stop.abort()
    const timer = setTimeout(abort, TIMEOUT)
    signal?.addEventListener('abort', abort)
    const json = body === undefined ? undefined : JSON.stringify(body)
    let response: Response
    let text: string
    try {
      response = await fetch(url, {
        method,
        body: json,
        headers: {
          Accept: 'application/json',
          'Accept-Language': this.languageTag,
          'X-CSRF': '1',
          ...(json && { 'Content-Type': 'application/json' }),
          ...headers,
        },
        // Only a form's definition is the same for everyone, and so may stay in a shared device's cache.
        cache: /\/forms\/[^/]+$/.test(url) ? 'no-cache' : 'no-store',
        redirect: 'manual',
        keepalive: document.hidden && (json?.length ?? 0) < 20_000,
        signal: stop.signal,
      })
      text = await response.text()
    } catch {
      throw new ApiError(0)
    } finally {
      clearTimeout(timer)
      signal?.removeEventListener('abort', abort)
    }
    this.#lastReply = performance.now()
    const error = Date.parse(response.headers.get('Date') ?? '') - Date.now()
    if (!Number.isNaN(error)) this.#clockError = Math.abs(error) > CLOCK_TOLERANCE ? error : 0
    return readReply<T>(response, text)
  }
}

function readReply<T>(response: Response, text: string): Reply<T> {
  // Some BFFs send a signed-out request to their sign-in page.
  if (response.type === 'opaqueredirect') throw new ApiError(401)
  let body: unknown
  try {
    body = text ? JSON.parse(text) : undefined
  } catch {
    // A page in place of JSON comes from a proxy or a captive portal.
    if (response.ok) throw new ApiError(502)
  }
  if (!response.ok) throw new ApiError(response.status, body)
  return { body: body as T, etag: response.headers.get('ETag') ?? undefined }
}
