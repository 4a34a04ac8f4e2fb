import { statSync } from 'node:fs'
import { extname, join, resolve } from 'node:path'
import type { AppConfig } from '../../contract/app-config.ts'
import { LANGUAGES, UNDETERMINED, type Language } from '../../core/runtime.ts'
import type { Catalogue } from '../../locales/keys.ts'
import { PACKAGE } from '../package-info.ts'
import { namespacesIn, readCorrections } from './corrections.ts'
import { readUrl, SettingError, type Environment } from './environment.ts'

export interface AppSettings {
  dir: string
  /** What pages are rendered with. Absent where that is switched off. */
  rendererDir?: string
  config: AppConfig
  /** The office's own wording of texts. */
  corrections?: Catalogue
  /** A logo that this server serves, at `config.office.logo`. */
  logoFile?: string
  /** The origin of a logo that another one serves. */
  logoOrigin?: string
}

const isFile = (path: string) => statSync(path, { throwIfNoEntry: false })?.isFile() === true

export function hasBuiltApp(dir: string): boolean {
  return isFile(join(dir, 'index.html'))
}

export function readAppSettings(env: Environment): AppSettings {
  const dir = env.text('APP_DIR')
  if (dir && !hasBuiltApp(dir)) throw new SettingError('APP_DIR', `must hold the built app: ${dir} has no index.html.`)
  const { logo, ...logoSource } = readLogo(env)
  const name = readOfficeName(env)
  const corrections = readCorrections(env.text('LOCALES_DIR'))
  return {
    corrections,
    dir: resolve(dir ?? PACKAGE.appDir),
    rendererDir: env.flag('APP__RENDER_PAGES', true) ? PACKAGE.rendererDir : undefined,
    ...logoSource,
    config: {
      apiPrefix: env.path('APP__API_PREFIX', '/api').replace(/\/$/, ''),
      auth: {
        login: env.path('APP__LOGIN_PATH', '/auth/login'),
        logout: env.path('APP__LOGOUT_PATH', '/auth/logout'),
        userinfo: env.path('APP__USERINFO_PATH', '/auth/userinfo'),
        providerLogout: readProviderLogout(env),
      },
      offline: env.flag('APP__OFFLINE', true) ? undefined : false,
      office: name || logo ? { name, logo } : undefined,
      locales: corrections && namespacesIn(corrections),
    },
  }
}

function readProviderLogout(env: Environment): string | undefined {
  const text = env.text('APP__PROVIDER_LOGOUT_URL')
  return text && readUrl('APP__PROVIDER_LOGOUT_URL', text).href
}

function readOfficeName(env: Environment) {
  const common = env.text('OFFICE__NAME')
  const translated = LANGUAGES.flatMap((language) => {
    const name = env.text(`OFFICE__NAME_${language.toUpperCase() as Uppercase<Language>}`)
    return name ? [[language, name] as const] : []
  })
  if (translated.length === 0) return common
  return { ...(common && { [UNDETERMINED]: common }), ...Object.fromEntries(translated) }
}

function readLogo(env: Environment): { logo?: string; logoFile?: string; logoOrigin?: string } {
  const text = env.text('OFFICE__LOGO')
  if (!text) return {}
  if (/^https?:/.test(text)) return { logo: text, logoOrigin: readUrl('OFFICE__LOGO', text).origin }
  if (!isFile(text) || !/\.(svg|png|jpe?g|webp|avif|gif)$/i.test(text)) {
    throw new SettingError('OFFICE__LOGO', `must be an image file or an https address, and ${text} is neither.`)
  }
  return { logo: `/office-logo${extname(text).toLowerCase()}`, logoFile: resolve(text) }
}
