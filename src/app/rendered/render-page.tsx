// The server's half of a rendered page. It is bundled for the thread in `server/pages/`, and reaches no browser.
import { renderToString } from 'react-dom/server'
import type { FormReply } from '../../contract/api/forms.ts'
import type { PageData, RenderedApp } from '../../contract/rendered-page.ts'
import { DEFAULT_LANGUAGE, type Language, type PrecompiledValidator } from '../../core/runtime.ts'
import { fullCatalogue } from '../../locales/catalogue.ts'
import type { Catalogue, Namespace } from '../../locales/keys.ts'
import { Locale } from '../../renderer/language/locale.ts'
import { Client } from '../api/client.ts'
import { userOf } from '../api/loaders.ts'
import { App } from '../app.tsx'
import { SignOutState } from '../auth/sign-out-state.ts'
import type { Backend } from '../backend.ts'
import { staticEnvironment } from '../environment/static-environment.ts'
import { loadFirstPage } from '../first-page.ts'
import { prepareForm } from '../form/prepare-form.ts'
import { configQuery, createQueryClient, draftQuery, formQuery, userQuery } from '../queries.ts'
import { withKnownReplies } from './known-replies.ts'

/** Has every text, and notes the namespaces that are asked for. */
class NotingLocale extends Locale {
  readonly asked = new Set<Namespace>()

  override has(namespace: Namespace): boolean {
    this.asked.add(namespace)
    return true
  }
}

const unavailable = (): Promise<never> => Promise.reject(new Error('A page is rendered from its data alone'))

/** What is the same for everyone who opens a version of a form. */
export async function prepareRendering(reply: FormReply, validator: PrecompiledValidator) {
  const locale = new NotingLocale(DEFAULT_LANGUAGE, {})
  return { ...(await prepareForm(reply, validator, locale)), namespaces: [...locale.asked] }
}

type PreparedForm = Awaited<ReturnType<typeof prepareRendering>>

/** Only the texts are shared between pages. All that is one person's is made for the page, and dropped after it. */
export function pageRenderer(corrections?: Catalogue) {
  const catalogue = fullCatalogue(corrections)
  const locales: Partial<Record<Language, NotingLocale>> = {}

  return async function render(path: string, data: PageData, prepared?: PreparedForm): Promise<RenderedApp> {
    const { language, config, user, form, draft } = data
    let title = ''
    const environment = {
      ...staticEnvironment({
        url: `http://site.invalid${path}`,
        fetch: withKnownReplies(unavailable, data),
        importModule: unavailable,
      }),
      setTitle: (text: string) => void (title = text),
    }
    const backend: Backend = {
      environment,
      client: new Client(environment),
      load: { user: unavailable, form: unavailable, draft: unavailable },
      signOutState: new SignOutState(environment),
    }
    const locale = (locales[language] ??= new NotingLocale(language, catalogue))
    const queries = createQueryClient(backend)
    queries.setQueryData(configQuery(backend).queryKey, config)
    queries.setQueryData(userQuery(backend).queryKey, user ? userOf(user) : null)
    if (form && prepared) {
      queries.setQueryData(formQuery(backend, form.id, locale).queryKey, { ...prepared, reply: form, config })
      queries.setQueryData(draftQuery(backend, form.id).queryKey, draft ?? 'none')
    }
    const release = await loadFirstPage(queries, backend, locale)
    try {
      locale.asked.clear()
      const html = renderToString(<App backend={backend} queries={queries} initialLocale={locale} />)
      return { html, title, namespaces: [...new Set([...(prepared?.namespaces ?? []), ...locale.asked])] }
    } finally {
      release()
      queries.clear()
    }
  }
}
