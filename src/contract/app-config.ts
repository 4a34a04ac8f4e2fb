import type { Labels } from '../core/runtime.ts'

/** `/config.json`: what a deployment sets without a rebuild. Every entry is optional in the file. */
export interface AppConfig {
  apiPrefix: string
  /** `providerLogout` is for a BFF whose own logout leaves the provider's session alive. */
  auth: { login: string; logout: string; userinfo: string; providerLogout?: string }
  /** The API's limit for one file. */
  maxUploadBytes?: number
  /** By language, the namespaces that have corrections at `/locales/<language>/<namespace>.json`. */
  locales?: Record<string, string[]>
  /** `false` removes the service worker, by which a form survives a reload with no link. */
  offline?: boolean
  office?: { name?: Labels | string; logo?: string }
}
