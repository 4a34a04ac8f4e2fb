import { delay, getResponse, http, HttpResponse } from 'msw'
import { join } from 'node:path'
import { serveApp } from '../../mocks/node/serve-app.ts'
import type { AppConfig } from '../../src/core/api.ts'
import { createMocks, formsInFolder } from '../../src/testing/index.ts'
import { APP_DIR } from './require-build.ts'

const PASSED_ON = ['Content-Type', 'Idempotency-Key', 'X-CSRF', 'If-Match', 'If-None-Match']
const REFRESH_MS = 200

const PROVIDER_PAGE = `<!doctype html><title>Provider</title><link rel="icon" href="data:,">
<form action="/provider/decide"><input name="name"><button>Allow</button><button name="deny" value="1">Deny</button></form>`

const FLAVOURS = {
  dit: { login: '/bff/login', logout: '/bff/logout', userinfo: '/bff/userinfo' },
  'oauth2-proxy': { login: '/oauth2/start', logout: '/oauth2/sign_out', userinfo: '/oauth2/userinfo' },
}

export type StandInBff = Awaited<ReturnType<typeof startStandInBff>>

const unauthorized = () => HttpResponse.json({ error: 'Unauthorized Request' }, { status: 401 })

function redirect(location: string, session?: string): Response {
  const headers = new Headers({ Location: location })
  if (session !== undefined) headers.set('Set-Cookie', `bff=${session}; Path=/; HttpOnly; SameSite=Strict`)
  return new Response(null, { status: 302, headers })
}

/** Someone else's BFF, for one user, in front of the static build and the mock API. It has the habits seen in DIT's. */
export async function startStandInBff(flavour: keyof typeof FLAVOURS) {
  const auth = FLAVOURS[flavour]
  const office = { name: { en: 'Erbil Passport Office', ckb: 'فەرمانگەی پاسپۆرتی هەولێر' }, logo: '/crest.svg' }
  const config: AppConfig = { apiPrefix: '/gateway/v1', auth, office }
  const api = createMocks({ forms: formsInFolder(join(APP_DIR, 'forms')), user: 'azad' })
  const codes = new Set<string>()
  const state = {
    /** `dead` is an expired access token whose refresh token is refused too. */
    token: 'valid' as 'valid' | 'expired' | 'refreshing' | 'dead',
    refreshes: 0,
    /** What the BFF answers in place of the API, while that is down or slow. */
    apiFailure: undefined as 500 | 504 | undefined,
    /** How many of the next API calls get a 401 although the session is fine. */
    stray401s: 0,
    requests: [] as { method: string; url: URL; type: string | null; hasCookie: boolean }[],
  }

  /** There is no lock, so a request that comes during a refresh uses the old refresh token and ends the grant. */
  async function hasLiveToken(): Promise<boolean> {
    if (state.token === 'refreshing') state.token = 'dead'
    else if (state.token === 'expired') {
      state.token = 'refreshing'
      state.refreshes++
      await delay(REFRESH_MS)
      if (state.token === 'refreshing') state.token = 'valid'
    }
    return state.token === 'valid'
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

    // As `localhost` the same listener is another site, so the way back from it carries no Strict cookie.
    http.get(`*${auth.login}`, () => redirect(`${listener.url.replace('127.0.0.1', 'localhost')}/provider`)),
    http.get('*/provider', () => HttpResponse.html(PROVIDER_PAGE)),
    http.get('*/provider/decide', ({ request }) => {
      if (new URL(request.url).searchParams.has('deny')) return redirect(`${listener.url}/?error=access_denied`)
      const code = crypto.randomUUID()
      codes.add(code)
      return redirect(`${listener.url}/callback/${code}`)
    }),
    http.get('*/callback/:code', ({ params }) => {
      if (!codes.delete(String(params.code))) return redirect('/?error=invalid_grant')
      state.token = 'valid'
      return redirect('/', 'session')
    }),
    http.get(`*${auth.logout}`, ({ cookies }) => (cookies.bff ? redirect('/', '') : unauthorized())),

    http.get(`*${auth.userinfo}`, async ({ request, cookies }) => {
      if (flavour === 'oauth2-proxy') {
        if (cookies.bff) return HttpResponse.json({ user: '7f3a', email: 'azad@example.test' })
        const wantsJson = request.headers.get('Accept') === 'application/json'
        return wantsJson ? unauthorized() : HttpResponse.html(PROVIDER_PAGE, { status: 403 })
      }
      if (!cookies.bff) return unauthorized()
      if (await hasLiveToken()) return HttpResponse.json({ sub: '7f3a', name: 'Azad' })
      return HttpResponse.json({ error: 'Internal Server Error', details: { error: 'invalid_token' } }, { status: 500 })
    }),

    http.all(`*${config.apiPrefix}/*`, async ({ request, cookies }) => {
      if (!cookies.bff || !(await hasLiveToken())) return unauthorized()
      if (state.stray401s > 0 && state.stray401s--) return unauthorized()
      if (state.apiFailure) return HttpResponse.json({ error: 'Upstream' }, { status: state.apiFailure })
      const body = request.body ? await request.arrayBuffer() : undefined
      const headers = [...request.headers].filter(([name]) => PASSED_ON.some((kept) => kept.toLowerCase() === name))
      const address = request.url.replace(config.apiPrefix, '/api')
      return getResponse(api.handlers, new Request(address, { method: request.method, headers, body }))
    }),
    http.put('*/mock-storage/:id', ({ request }) => getResponse(api.handlers, request)),
  ]
  const listener = await serveApp(handlers, APP_DIR)
  return { ...listener, api, state }
}
