import { createRoot, type Root } from 'react-dom/client'
import { takeReturnPath } from '../app/auth/return-path.ts'
import { createBackend } from '../app/create-backend.ts'
import type { Environment } from '../app/environment/environment.ts'
import { startingLanguage } from '../app/language/catalogues.ts'
import { createQueryClient } from '../app/queries.ts'
import { loadLocale } from './load-locale.ts'
import { Office } from './office.tsx'

/** A BFF that ends every sign-in at `/` leaves the rest of the way to the citizen's app, which has no page at `/office`. */
function withoutReturnPath(environment: Environment): Environment {
  return {
    ...environment,
    loadPage(url, options) {
      takeReturnPath(environment)
      environment.loadPage(url, options)
    },
  }
}

export async function mountOffice(container: Element, environment: Environment): Promise<Root> {
  const backend = createBackend(withoutReturnPath(environment))
  const locale = await loadLocale(backend, startingLanguage(environment))
  const root = createRoot(container)
  root.render(<Office backend={backend} queries={createQueryClient(backend)} initialLocale={locale} />)
  return root
}
