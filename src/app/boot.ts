// The first script, kept small: it has the first page's requests under way while React is still downloading.
import { OFFLINE_START } from '../contract/offline.ts'
import { BASE_NAMESPACES } from '../locales/keys.ts'
import './app.css'
import type { Backend } from './backend.ts'
import { createBackend } from './create-backend.ts'
import { browserEnvironment } from './environment/browser-environment.ts'
import { showNotLoaded } from './environment/page-lifecycle.ts'
import { applyLanguage, startingLanguage } from './language/catalogues.ts'
import { textLoader } from './language/load-texts.ts'
import { adoptRenderedPage, withPageData } from './rendered/adopt-page.ts'

const early = adoptRenderedPage()
const environment = browserEnvironment(window)

async function boot(backend: Backend): Promise<void> {
  const language = early?.state.language ?? startingLanguage(environment)
  const namespaces = [...BASE_NAMESPACES, ...(early?.state.namespaces ?? [])]
  applyLanguage(language, backend.client)
  const [{ start }, catalogue] = await Promise.all([import('./main.tsx'), textLoader(backend)(language, namespaces)])
  await start(backend, language, catalogue, early)
}

const booting = document.documentElement.hasAttribute(OFFLINE_START)
  ? import('./offline/index.ts').then(({ createOfflineBackend }) => createOfflineBackend(environment)).then(boot)
  : boot(createBackend(early ? withPageData(environment, early) : environment))
booting.catch(showNotLoaded)
