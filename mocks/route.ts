import { delay, http, HttpResponse, type HttpHandler } from 'msw'
import type { Static, TSchema } from 'typebox'
import { Errors } from 'typebox/schema'
import type { Problem } from '../src/contract/api/problems.ts'
import { LIMITS, matchLanguage, type Language } from '../src/core/runtime.ts'
import type { OfferedForm } from './catalogue.ts'
import type { ScenarioRun } from './scenarios.ts'
import type { MockState } from './state.ts'

export const SESSION_COOKIE = 'daxwaz_mock_session'
export const SCENARIO_COOKIE = 'daxwaz_mock_scenario'
const SLOW_MS = 1500

export type Method = 'get' | 'post' | 'put' | 'delete'
export type Resolver<Given> = (call: Given) => Response | undefined | Promise<Response | undefined>

export interface Call {
  request: Request
  url: URL
  /** The path's `:id`. */
  id: string
  run: ScenarioRun
  user?: string
  endSession(): void
}

export interface ApiCall extends Call {
  user: string
  language: Language
}

export interface FormCall extends ApiCall, OfferedForm {}

export function problem(status: number, code: string, title: string, more?: Partial<Problem>): Response {
  const headers = { 'Content-Type': 'application/problem+json' }
  return HttpResponse.json({ title, status, code, ...more }, { status, headers })
}

export const notFound = () => problem(404, 'not_found', 'There is nothing at this address')
const withdrawn = () => problem(404, 'form_withdrawn', 'This form is no longer offered')
export const signedOut = () => problem(401, 'unauthenticated', 'Sign in first')
export const badRequest = (detail: string) => problem(400, 'bad_request', 'The request is malformed', { detail })

/** A handler for a path from the root of any origin. */
export function route(state: MockState, method: Method, path: string, resolve: Resolver<Call>): HttpHandler {
  return http[method](`*${path}`, async ({ request, params, cookies }) => {
    const url = new URL(request.url)
    // The wildcard also matches folders, and Vite serves source files such as /src/app/api/forms.
    if (path !== '' && params[0] !== url.origin) return undefined

    const session = cookies[SESSION_COOKIE] ?? ''
    const response = await resolve({
      request,
      url,
      id: String(params.id ?? ''),
      run: state.browserRuns.get(cookies[SCENARIO_COOKIE] ?? '') ?? state.run,
      user: state.sessions.get(session) ?? state.user,
      endSession() {
        if (!state.sessions.delete(session)) state.user = undefined
      },
    })
    if (response && response.type !== 'error') {
      response.headers.set('Date', state.now().toUTCString())
      response.headers.set('Cache-Control', 'no-store')
    }
    return response
  })
}

export async function crossNetwork(run: ScenarioRun): Promise<void> {
  if (run.name === 'slow-network') await delay(SLOW_MS)
}

/** A route under `/api`, for a signed-in user. */
export function apiRoute(state: MockState, method: Method, path: string, resolve: Resolver<ApiCall>): HttpHandler {
  return route(state, method, `/api${path}`, async (call) => {
    const { request, run, user } = call
    await crossNetwork(run)
    if (run.name === 'api-down') return problem(503, 'unavailable', 'The service is unavailable')
    if (user === undefined) return signedOut()
    if (method !== 'get') {
      if (request.headers.get('X-CSRF') !== '1') return problem(403, 'csrf', 'The X-CSRF: 1 header is missing')
      if (run.triggersOnce('session-ends-midway')) {
        call.endSession()
        return signedOut()
      }
    }
    const language = matchLanguage(request.headers.get('Accept-Language')?.split(',') ?? []) ?? 'en'
    return resolve({ ...call, user, language })
  })
}

export function mayUse(state: MockState, { form }: OfferedForm, user: string): boolean {
  return form.access !== 'invited' || state.invited.includes(user)
}

/** A route under `/api/forms/:id`, for a user who may use that form. */
export function formRoute(state: MockState, method: Method, path: string, resolve: Resolver<FormCall>): HttpHandler {
  return apiRoute(state, method, `/forms/:id${path}`, async (call) => {
    const offered = await state.catalogue.find(call.id)
    if (!state.catalogue.has(call.id)) return state.catalogue.wasOffered(call.id) ? withdrawn() : notFound()
    if (!offered) return problem(503, 'form_unavailable', 'This form has errors')
    if (!mayUse(state, offered, call.user)) return problem(403, 'not_invited', 'This form is for invited users only')
    return resolve({ ...call, ...offered })
  })
}

/** Room for the JSON around answers that are just within their limit. */
const MAX_BODY_BYTES = LIMITS.answerBytes + 4096

/** The JSON body of a request. What is wrong with it is thrown as a response, which msw then sends. */
export async function readBody<Schema extends TSchema>(request: Request, schema: Schema): Promise<Static<Schema>> {
  if ((await request.clone().arrayBuffer()).byteLength > MAX_BODY_BYTES) {
    throw problem(413, 'too_large', `Answers are limited to ${LIMITS.answerBytes} bytes`)
  }
  const body: unknown = await request.json().catch(() => undefined)
  const [, [error]] = Errors(schema, body)
  if (error) throw badRequest(`body${error.instancePath} ${error.message}`)
  return body as Static<Schema>
}
