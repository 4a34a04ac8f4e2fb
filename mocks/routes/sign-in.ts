import { HttpResponse, type HttpHandler } from 'msw'
import { SIGNED_OUT_PATH } from '../../src/contract/pages.ts'
import { route, SESSION_COOKIE, signedOut } from '../route.ts'
import type { MockState } from '../state.ts'

// With no `action` the form posts to the page's own address, which carries `returnTo`.
const SIGN_IN_PAGE = `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<link rel="icon" href="data:,">
<title>Mock sign-in</title>
<main>
  <h1>Mock sign-in</h1>
  <form method="post">
    <p><label>Any name <input name="name" dir="auto" autocomplete="name" required autofocus></label></p>
    <p><button>Sign in</button></p>
  </form>
</main>
</html>`

export function redirect(location: string, cookie?: string): Response {
  const headers = new Headers({ Location: location })
  if (cookie) headers.set('Set-Cookie', `${cookie}; Path=/; HttpOnly; SameSite=Strict`)
  return new HttpResponse(null, { status: 303, headers })
}

/** The path of an address on this origin. Any other address gives the home page. */
export function localPath(address: string, { origin }: URL): string {
  const target = URL.canParse(address, origin) ? new URL(address, origin) : undefined
  const isLocal = target?.origin === origin && !target.pathname.startsWith('//')
  return isLocal ? target.pathname + target.search + target.hash : '/'
}

export function signInRoutes(state: MockState): HttpHandler[] {
  return [
    route(state, 'get', '/auth/login', () => HttpResponse.html(SIGN_IN_PAGE)),

    route(state, 'post', '/auth/login', async ({ request, url, run }) => {
      if (run.name === 'sign-in-denied') return redirect('/?error=access_denied')
      const name = new URLSearchParams(await request.text()).get('name')?.trim()
      if (!name) return HttpResponse.html(SIGN_IN_PAGE, { status: 400 })
      const session = crypto.randomUUID()
      state.sessions.set(session, name)
      return redirect(localPath(url.searchParams.get('returnTo') ?? '/', url), `${SESSION_COOKIE}=${session}`)
    }),

    route(state, 'get', '/auth/logout', ({ endSession }) => {
      endSession()
      return redirect(SIGNED_OUT_PATH, `${SESSION_COOKIE}=; Max-Age=0`)
    }),

    route(state, 'get', '/auth/userinfo', ({ user }) =>
      user === undefined ? signedOut() : HttpResponse.json({ sub: user, name: user }),
    ),
  ]
}
