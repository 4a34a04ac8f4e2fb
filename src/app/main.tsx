import { createRoot, type Root } from 'react-dom/client'
import type { Language } from '../core/runtime.ts'
import type { Catalogue } from '../locales/keys.ts'
import { Locale } from '../renderer/language/locale.ts'
import { App } from './app.tsx'
import type { Backend } from './backend.ts'
import { reloadWhenRestored } from './environment/page-lifecycle.ts'
import { textLoader } from './language/load-texts.ts'
import { loadFirstPage } from './first-page.ts'
import { createQueryClient } from './queries.ts'
import type { EarlyStart } from './rendered/early-start.ts'
import { resumeStoredEdits, takeOver } from './rendered/take-over.tsx'

/** How long the first page may wait for its data, rather than be drawn once as "Loading" and then again. */
const FIRST_PAGE_WAIT_MS = 300

export async function mount(container: Element, backend: Backend, locale: Locale): Promise<Root> {
  const queries = createQueryClient(backend)
  const release = await loadFirstPage(queries, backend, locale, FIRST_PAGE_WAIT_MS)
  const root = createRoot(container)
  function onMounted() {
    release()
    queueMicrotask(() => resumeStoredEdits(queries, backend))
  }
  root.render(<App backend={backend} queries={queries} initialLocale={locale} onMounted={onMounted} />)
  return root
}

export async function start(
  backend: Backend,
  language: Language,
  catalogue: Catalogue,
  early?: EarlyStart,
): Promise<void> {
  const locale = new Locale(language, catalogue, textLoader(backend))
  // Asked for now, the font is usually there for the first layout, which is then not done twice. Text never waits for it.
  document.fonts.load('1em Vazirmatn', 'ک').catch(() => undefined)
  reloadWhenRestored()

  const container = document.getElementById('app') ?? document.body
  await (early ? takeOver(container, early, backend, locale) : mount(container, backend, locale))
}
