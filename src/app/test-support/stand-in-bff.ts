import { delay, getResponse, http, HttpResponse } from 'msw'
import type { MockForms } from '../../../mocks/catalogue.ts'
import { createMocks } from '../../../mocks/create-mocks.ts'
import type { AppConfig } from '../../contract/app-config.ts'

const PASSED_ON = ['Content-Type', 'Idempotency-Key', 'X-CSRF', 'If-Match', 'If-None-Match']
const REFRESH_MS = 200

const PROVIDER_PAGE = `<!doctype html><title>Provider</title><link rel="icon" href="data:,">
<form action="/provider/decide"><input name="name"><button>Allow</button><button name="deny" value="1">Deny</button></form>`

const FLAVOURS = {
  dit: { login: '/bff/login', logout: '/bff/logout', userinfo: '/bff/userinfo' },
  'oauth2-proxy': { login: '/oauth2/start', logout: '/oauth2/sign_out', userinfo: '/oauth2/userinfo' },
}

/** A real API in place of the mocks, and the access token that it is sent. */
interface Upstream {
  url: string
  token(): Promise<string>
}

const unauthorized = (headers?: HeadersInit) =>
  HttpResponse.json({ error: 'Unauthorized Request' }, { status: 401, headers })

function redirect(location: string, session?: string): Response {
  const headers = new Headers({ Location: location })
  if (session !== undefined) headers.set('Set-Cookie', `bff=${session}; Path=/; HttpOnly; SameSite=Strict`)
  return new Response(null, { status: 302, headers })
}

/** Someone else's BFF, for one user, in front of the mock API. It has the habits seen in DIT's. */
export function createStandInBff(flavour: keyof typeof FLAVOURS, forms: MockForms, origin: () => string) {
  const apiPrefix = '/gateway/v1'
  const auth = FLAVOURS[flavour]
  // As `localhost` the same listener is another site, so the way back from it carries no Strict cookie.
  const provider = () => `${origin().replace('127.0.0.1', 'localhost')}/provider`
  const callback = auth.login.replace(/\w+$/, 'callback')
  const office = { name: { en: 'Erbil Passport Office', ckb: 'فەرمانگەی پاسپۆرتی هەولێر' }, logo: '/crest.svg' }
  const config: AppConfig = { apiPrefix, auth: { ...auth }, office }
  const api = createMocks({ forms, user: 'azad' })
  const codes = new Set<string>()
  const state = {
    /** `dead` is an expired access token whose refresh token is refused too. */
    token: 'valid' as 'valid' | 'expired' | 'refreshing' | 'dead',
    refreshes: 0,
    /** While it lives, the provider signs in whoever comes as the same user, and asks nothing. */
    hasProviderSession: false,
    isProviderDown: false,
    upstream: undefined as Upstream | undefined,
    /** What the BFF answers in place of the API, while that is down or slow. */
    apiFailure: undefined as 500 | 504 | undefined,
    /** How many of the next API calls get a 401 although the session is fine. */
    stray401s: 0,
    requests: [] as { method: string; url: URL; type: string | null; hasCookie: boolean }[],
  }

  /** There is no lock, so a request that comes during a refresh uses the old refresh token and ends the grant. */
  async function refreshIfExpired(): Promise<void> {
    if (state.token === 'refreshing') state.token = 'dead'
    else if (state.token === 'expired') {
      state.token = 'refreshing'
      state.refreshes++
      await delay(REFRESH_MS)
      if (state.token === 'refreshing') state.token = 'valid'
    }
  }

  /** Only the cookie counts, never a bearer token. A refresh that meets an outage drops it. */
  async function refusal(cookies: Record<string, string>): Promise<Response | undefined> {
    if (!cookies.bff) return unauthorized()
    if (state.token === 'expired' && state.isProviderDown)
      return unauthorized({ 'Set-Cookie': 'bff=; Path=/; Max-Age=0' })
    await refreshIfExpired()
    return undefined
  }

  function sendCode(): Response {
    const code = crypto.randomUUID()
    codes.add(code)
    state.hasProviderSession = true
    return redirect(`${origin()}${callback}?code=${code}`)
  }

  /** DIT's BFF strips the prefix. oauth2-proxy keeps it, and has a header of its own for the token. */
  async function forward({ url, token }: Upstream, request: Request): Promise<Response> {
    const { pathname, search } = new URL(request.url)
    const headers = new Headers(request.headers)
    if (flavour === 'dit') headers.set('Authorization', `Bearer ${await token()}`)
    else headers.set('X-Forwarded-Access-Token', await token())
    headers.set('Accept-Encoding', 'identity')
    const path = pathname.replace(apiPrefix, flavour === 'dit' ? '' : '/api')
    const body = request.body ? await request.arrayBuffer() : undefined
    return fetch(url + path + search, { method: request.method, headers, body })
  }

  const handlers = [
    http.all('*', ({ request: { method, url, headers }, cookies }) => {
      state.requests.push({
        method,
        url: new URL(url),
        type: headers.get('Content-Type'),
        hasCookie: Boolean(cookies.bff),
      })
    }),
    http.get('*/config.json', () => HttpResponse.json(config)),
    http.get('*/crest.svg', () => {
      const crest =
        '<svg xmlns="http://www.w3.org/2000/svg" width="36" height="36"><circle cx="18" cy="18" r="18"/></svg>'
      return new Response(crest, { headers: { 'Content-Type': 'image/svg+xml' } })
    }),

    http.get('*/provider', () =>
      state.hasProviderSession && state.token !== 'dead' ? sendCode() : HttpResponse.html(PROVIDER_PAGE),
    ),
    http.get('*/provider/decide', ({ request }) =>
      new URL(request.url).searchParams.has('deny') ? redirect(`${origin()}/?error=access_denied`) : sendCode(),
    ),
    http.get('*/provider/logout', () => {
      state.hasProviderSession = false
      return redirect(`${origin()}/signed-out`)
    }),

    http.get(`*${auth.login}`, () => redirect(provider())),
    http.get(`*${callback}`, ({ request }) => {
      if (!codes.delete(new URL(request.url).searchParams.get('code') ?? '')) return redirect('/?error=invalid_grant')
      state.token = 'valid'
      return redirect('/', 'session')
    }),
    // Neither BFF tells the provider, or comes back to `/signed-out`.
    http.get(`*${auth.logout}`, async ({ request, cookies }) => {
      if (flavour === 'oauth2-proxy') {
        const wanted = new URL(request.url).searchParams.get('rd')
        return redirect(wanted?.startsWith('/') || wanted?.startsWith(provider()) ? wanted : '/', '')
      }
      return (await refusal(cookies)) ?? redirect('/', '')
    }),

    http.get(`*${auth.userinfo}`, async ({ request, cookies }) => {
      if (flavour === 'oauth2-proxy') {
        if (cookies.bff) return HttpResponse.json({ user: '7f3a', email: 'azad@example.test' })
        const wantsJson = request.headers.get('Accept') === 'application/json'
        return wantsJson ? unauthorized() : HttpResponse.html(PROVIDER_PAGE, { status: 403 })
      }
      const refused = await refusal(cookies)
      if (refused) return refused
      if (state.token === 'valid') return HttpResponse.json({ sub: '7f3a', name: 'Azad' })
      return HttpResponse.json({ error: 'Internal Server Error', details: { error: 'invalid_token' } }, { status: 500 })
    }),

    http.all(`*${config.apiPrefix}/*`, async ({ request, cookies }) => {
      const refused = await refusal(cookies)
      if (refused || state.token !== 'valid') return refused ?? unauthorized()
      if (state.stray401s > 0 && state.stray401s--) return unauthorized()
      if (state.apiFailure) return HttpResponse.json({ error: 'Upstream' }, { status: state.apiFailure })
      if (state.upstream) return forward(state.upstream, request)
      const body = request.body ? await request.arrayBuffer() : undefined
      const headers = [...request.headers].filter(([name]) => PASSED_ON.some((kept) => kept.toLowerCase() === name))
      const address = request.url.replace(config.apiPrefix, '/api')
      return getResponse(api.handlers, new Request(address, { method: request.method, headers, body }))
    }),
    http.put('*/mock-storage/:id', ({ request }) => getResponse(api.handlers, request)),
  ]
  return { handlers, api, state, config, providerLogout: () => `${provider()}/logout` }
}
