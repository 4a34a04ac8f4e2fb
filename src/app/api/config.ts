import type { AppConfig } from '../../contract/app-config.ts'
import type { Environment } from '../environment/environment.ts'

const DEFAULTS: AppConfig = {
  apiPrefix: '/api',
  auth: { login: '/auth/login', logout: '/auth/logout', userinfo: '/auth/userinfo' },
}

/** A deployment with no `/config.json` gets the defaults. One that could not be reached is tried again next time. */
export function configLoader(environment: Environment): () => Promise<AppConfig> {
  let loading: Promise<AppConfig> | undefined
  async function load(): Promise<AppConfig> {
    const response = await environment.fetch('/config.json')
    if (response.status >= 500) throw new Error(`/config.json answered ${response.status}`)
    // A static host answers any unknown path with the app's own page.
    const isThere = response.ok && !response.headers.get('Content-Type')?.includes('html')
    const given = (isThere ? await response.json() : {}) as Partial<AppConfig>
    return {
      ...given,
      apiPrefix: (given.apiPrefix ?? DEFAULTS.apiPrefix).replace(/\/$/, ''),
      auth: { ...DEFAULTS.auth, ...given.auth },
    }
  }
  return () =>
    (loading ??= load().catch((error: unknown) => {
      loading = undefined
      throw error
    }))
}
