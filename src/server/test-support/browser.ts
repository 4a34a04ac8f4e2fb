import { randomUUID } from 'node:crypto'
import type { Problem } from '../../contract/api/problems.ts'
import type { PresignedUpload } from '../../contract/api/uploads.ts'

type HeaderMap = Record<string, string>

export interface Reply<Body> {
  status: number
  headers: Headers
  body: Body & Partial<Problem>
}

/** Calls the API as the app does, with a jar of cookies. Like a browser's, they are shared among a host's ports. */
export class Browser {
  readonly origin: string
  readonly cookies: Map<string, string>
  readonly #headers: HeaderMap

  constructor(origin: string, headers: HeaderMap = {}, cookies = new Map<string, string>()) {
    this.origin = origin
    this.#headers = headers
    this.cookies = cookies
  }

  /** The same user on another replica. */
  at(origin: string): Browser {
    return new Browser(origin, this.#headers, this.cookies)
  }

  /** One request, with no redirect followed. */
  async fetch(address: string, init: RequestInit & { headers?: HeaderMap } = {}): Promise<Response> {
    const cookie = [...this.cookies].map(([name, value]) => `${name}=${value}`).join('; ')
    const headers = { ...(cookie && { cookie }), ...this.#headers, ...init.headers }
    const response = await fetch(new URL(address, this.origin), { redirect: 'manual', ...init, headers })
    for (const line of response.headers.getSetCookie()) {
      const [, name = '', value] = /^([^=]+)=([^;]*)/.exec(line) ?? []
      if (value && !/expires=Thu, 01 Jan 1970/i.test(line)) this.cookies.set(name, value)
      else this.cookies.delete(name)
    }
    return response
  }

  /** Follows redirects until a page, or until the address that `stopAt` matches. Returns every address on the way. */
  async visit(address: string, init?: RequestInit & { headers?: HeaderMap }, stopAt?: RegExp): Promise<URL[]> {
    const url = new URL(address, this.origin)
    if (stopAt?.test(url.pathname)) return [url]
    const response = await this.fetch(url.href, init)
    await response.arrayBuffer()
    const location = response.headers.get('location')
    return location ? [url, ...(await this.visit(new URL(location, url).href, undefined, stopAt))] : [url]
  }

  /** Opens a page, sends its form with these fields beside the hidden ones, and follows on as `visit` does. */
  async submitForm(address: URL | string, fields: Record<string, string> = {}): Promise<URL[]> {
    const page = await (await this.fetch(String(address))).text()
    const action = /<form[^>]* action="([^"]+)"/.exec(page)?.[1]
    if (!action) throw new Error(`${address} has no form`)
    const body = new URLSearchParams(fields)
    for (const [, name = '', value = ''] of page.matchAll(/type="hidden" name="(\w+)" value="([^"]*)"/g))
      body.set(name, value)
    return this.visit(action, { method: 'POST', body })
  }

  async send<Body = unknown>(method: string, path: string, body?: unknown, headers?: HeaderMap): Promise<Reply<Body>> {
    const response = await this.fetch(path, {
      method,
      headers: { 'x-csrf': '1', ...(body !== undefined && { 'content-type': 'application/json' }), ...headers },
      body: JSON.stringify(body),
    })
    const text = await response.text()
    const isJson = text !== '' && response.headers.get('content-type')?.includes('json')
    return { status: response.status, headers: response.headers, body: isJson ? JSON.parse(text) : text }
  }

  get<Body = unknown>(path: string, headers?: HeaderMap) {
    return this.send<Body>('GET', path, undefined, headers)
  }

  submit(form: string, answers: unknown, key: string = randomUUID(), headers?: HeaderMap) {
    const path = `/api/forms/${form}/submissions`
    type Receipt = { id: string; reference: string; submittedAt: string; answers: unknown }
    return this.send<Receipt>('POST', path, { version: 'any', answers }, { 'idempotency-key': key, ...headers })
  }

  presign(form: string, pointer: string, file: { name: string; type: string; size: number }) {
    const { name, type, size } = file
    return this.send<PresignedUpload>('POST', `/api/forms/${form}/uploads`, { pointer, name, type, size })
  }

  transfer({ url, method, headers }: PresignedUpload, body: Blob): Promise<Response> {
    const isOurs = new URL(url, this.origin).origin === this.origin
    return isOurs ? this.fetch(url, { method, headers, body }) : fetch(url, { method, headers, body })
  }

  /** Presigns and transfers, and returns the upload's id. */
  async upload(form: string, pointer: string, file: File): Promise<string> {
    const { body: presigned } = await this.presign(form, pointer, file)
    if (!presigned.url) throw new Error(`Presigning was refused: ${presigned.detail}`)
    const response = await this.transfer(presigned, file)
    if (!response.ok) throw new Error(`The transfer was refused: ${await response.text()}`)
    return presigned.id
  }
}

/** Goes through the demo provider's page. */
export async function signIn(origin: string, name: string): Promise<Browser> {
  const browser = new Browser(origin)
  const page = (await browser.visit('/auth/login')).at(-1)
  const end = (await browser.visit(String(page), { method: 'POST', body: new URLSearchParams({ name }) })).at(-1)
  if (!browser.cookies.has('daxwaz-session')) throw new Error(`The sign-in went through ${page} and ended at ${end}`)
  return browser
}
