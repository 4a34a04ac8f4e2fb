import type { Problem } from '../../contract/api/problems.ts'
import type { AppConfig } from '../../contract/app-config.ts'
import type { Environment } from '../environment/environment.ts'
import { configLoader } from './config.ts'
import { RefreshGate } from './refresh-gate.ts'
import { sleep } from './sleep.ts'

/** `status` is 0 when no reply came. */
export class ApiError extends Error {
  readonly status: number
  readonly problem: Partial<Problem> & { details?: { error?: string } }
  readonly code: string | undefined
  /** 0 when the reply named no time. */
  readonly retryAfterMs: number

  constructor(status: number, problem?: unknown, retryAfter?: string | null) {
    super(`The request failed with status ${status}`)
    this.status = status
    this.problem = typeof problem === 'object' && problem ? problem : {}
    this.code = this.problem.code
    this.retryAfterMs = Math.max(Number(retryAfter) * 1000 || 0, 0)
  }
}

export const statusOf = (error: unknown) => (error instanceof ApiError ? error.status : undefined)

export interface Reply<T> {
  /** Undefined for a 204. */
  body: T
  etag: string | undefined
}

interface RequestOptions {
  method?: string
  body?: unknown
  headers?: Record<string, string>
  signal?: AbortSignal
}

const TIMEOUT_MS = 45_000
const MAX_RETRY_WAIT_MS = 12_000
/** `Date` counts whole seconds and takes time to arrive, so a smaller difference says nothing about the device. */
const CLOCK_TOLERANCE_MS = 10_000

/** Talks to the API with the BFF's cookie. It never sees a token, and never navigates, which would lose answers. */
export class Client {
  readonly environment: Environment
  readonly config: () => Promise<AppConfig>
  languageTag = ''
  onSignedOut: (() => void) | undefined
  #clockSkewMs = 0
  readonly #gate: RefreshGate

  constructor(environment: Environment) {
    this.environment = environment
    this.config = configLoader(environment)
    this.#gate = new RefreshGate(environment)
  }

  /** The time by the API's clock. */
  readonly now = (): Date => new Date(Date.now() + this.#clockSkewMs)

  async api<T>(path: string, options: RequestOptions = {}): Promise<Reply<T>> {
    const url = (await this.config()).apiPrefix + path
    return this.withSession(() => this.#send<T>(url, options), options)
  }

  /** For the BFF's own routes, whose 401 is an ordinary reply and does not mean that the session has just ended. */
  request<T>(url: string, options: RequestOptions = {}): Promise<Reply<T>> {
    return this.#retrying(() => this.#send<T>(url, options), options)
  }

  /** Whatever reaches the API through the BFF goes through here, by whatever means it is sent. */
  async withSession<T>(send: () => Promise<T>, options: RequestOptions = {}): Promise<T> {
    try {
      return await this.#retrying(send, options)
    } catch (error) {
      if (statusOf(error) === 401) this.onSignedOut?.()
      throw error
    }
  }

  /**
   * A 401 is tried once more: it may only mean that another request was refreshing the session. With `Retry-After` it
   * is tried for longer: the token has just expired by the API's clock, and the BFF will soon think so too.
   */
  async #retrying<T>(send: () => Promise<T>, { method, signal }: RequestOptions): Promise<T> {
    const sendUnlessAborted = () => (signal?.aborted ? Promise.reject(new ApiError(0)) : send())
    for (let attempt = 0, waitedMs = 0; ; attempt++) {
      try {
        return await (method === 'PUT' ? this.#gate.runSave(sendUnlessAborted) : this.#gate.run(sendUnlessAborted))
      } catch (error) {
        if (!(error instanceof ApiError) || error.status !== 401) throw error
        this.#gate.close()
        if (attempt === 0) continue
        waitedMs += error.retryAfterMs
        if (!error.retryAfterMs || waitedMs > MAX_RETRY_WAIT_MS) throw error
        await sleep(error.retryAfterMs)
      }
    }
  }

  async #send<T>(url: string, { method = 'GET', body, headers, signal }: RequestOptions): Promise<Reply<T>> {
    const stop = new AbortController()
    const abort = () => stop.abort()
    const timer = setTimeout(abort, TIMEOUT_MS)
    signal?.addEventListener('abort', abort)
    const json = body === undefined ? undefined : JSON.stringify(body)
    let response: Response
    let text: string
    try {
      response = await this.environment.fetch(url, {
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
        keepalive: this.environment.isHidden() && (json?.length ?? 0) < 20_000,
        signal: stop.signal,
      })
      text = await response.text()
    } catch {
      throw new ApiError(0)
    } finally {
      clearTimeout(timer)
      signal?.removeEventListener('abort', abort)
    }
    // A failure may have come from a proxy, before the BFF saw the request.
    if (response.status !== 401 && response.status < 500) this.#gate.open()
    const skewMs = Date.parse(response.headers.get('Date') ?? '') - Date.now()
    if (!Number.isNaN(skewMs)) this.#clockSkewMs = Math.abs(skewMs) > CLOCK_TOLERANCE_MS ? skewMs : 0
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
  if (!response.ok) throw new ApiError(response.status, body, response.headers.get('Retry-After'))
  return { body: body as T, etag: response.headers.get('ETag') ?? undefined }
}
