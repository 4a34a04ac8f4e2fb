import type { FastifyRequest } from 'fastify'
import { DEFAULT_LANGUAGE, isLanguage, LANGUAGE_INFO, LANGUAGES, matchLanguage } from '../../locales/languages.ts'
import type { Language } from '../../locales/languages.ts'
import type { Cookies } from '../auth/cookies.ts'
import type { App } from '../http/app-type.ts'

/** As the app chooses, with a cookie in place of its `localStorage`. The page's inline script catches a wrong guess. */
export function pageLanguage(request: FastifyRequest, query: URLSearchParams, cookies: Cookies): Language {
  const preferred = request.headers['accept-language']?.split(',') ?? []
  return (
    [query.get('lang'), cookies.language.read(request)].find(isLanguage) ?? matchLanguage(preferred) ?? DEFAULT_LANGUAGE
  )
}

/** Keeps the cookie up with the app, whose own requests name the language that it is in. */
export function rememberLanguage(app: App, cookies: Cookies): void {
  app.addHook('onRequest', (request, reply, done) => {
    const { 'x-csrf': csrf, 'accept-language': tag, authorization } = request.headers
    const language = csrf && !authorization && LANGUAGES.find((key) => LANGUAGE_INFO[key].tag === tag)
    if (language && language !== cookies.language.read(request)) cookies.language.set(reply, language)
    done()
  })
}
