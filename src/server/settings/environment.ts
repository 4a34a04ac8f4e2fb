import { isIPv4 } from 'node:net'
import { OperatorError } from '../errors.ts'
import { SETTING_NAMES, type SettingName } from './names.ts'

export type Variables = Record<string, string | undefined>

export class SettingError extends OperatorError {
  constructor(setting: string, complaint: string) {
    super(`${setting} ${complaint}`)
  }
}

export function isLoopback(hostname: string): boolean {
  return ['localhost', '::1', '[::1]'].includes(hostname) || (isIPv4(hostname) && hostname.startsWith('127.'))
}

const groupOf = (name: string) => /^[A-Z0-9_]+?__/.exec(name)?.[0]

/** Typed access to the settings. An empty variable counts as unset. Messages never quote a value that may be secret. */
export class Environment {
  readonly #variables: Variables

  constructor(variables: Variables) {
    this.#variables = variables
    this.#refuseMisspelt()
  }

  /** A misspelt name would otherwise mean, silently, the demo sign-in or a local database. */
  #refuseMisspelt() {
    const known: readonly string[] = SETTING_NAMES
    for (const [name, value] of Object.entries(this.#variables)) {
      const group = groupOf(name)
      const siblings = group ? known.filter((other) => groupOf(other) === group) : []
      if (value && siblings.length > 0 && !siblings.includes(name)) {
        throw new SettingError(name, `is not a setting. Those of its group are ${siblings.join(', ')}.`)
      }
    }
  }

  /** The first setting of a group that is set. */
  firstOf(group: string): SettingName | undefined {
    return SETTING_NAMES.find((name) => name.startsWith(group) && this.text(name))
  }

  text(name: SettingName): string | undefined {
    return this.#variables[name]?.trim() || undefined
  }

  required(name: SettingName, because: string): string {
    return this.text(name) ?? missing(name, because)
  }

  words(name: SettingName): string[] | undefined {
    return this.text(name)
      ?.split(/[\s,]+/)
      .filter(Boolean)
  }

  integer(name: SettingName, fallback: number, min = 1, max = 2 ** 40): number {
    const text = this.text(name)
    if (text === undefined) return fallback
    if (/^\d+$/.test(text) && Number(text) >= min && Number(text) <= max) return Number(text)
    throw new SettingError(name, `must be a whole number from ${min} to ${max}, not "${text}".`)
  }

  choice<const Choice extends string>(name: SettingName, choices: Choice[]): Choice | undefined {
    const text = this.text(name)
    const choice = choices.find((candidate) => candidate === text?.toLowerCase())
    if (text && !choice) throw new SettingError(name, `must be one of ${choices.join(', ')}, not "${text}".`)
    return choice
  }

  flag(name: SettingName, fallback: boolean): boolean {
    return (this.choice(name, ['true', 'false']) ?? String(fallback)) === 'true'
  }

  url(name: SettingName): URL | undefined {
    const text = this.text(name)
    return text === undefined ? undefined : readUrl(name, text)
  }

  /** An address that tokens or cookies travel to. */
  secureUrl(name: SettingName): URL | undefined {
    const url = this.url(name)
    if (url?.protocol === 'http:' && !isLoopback(url.hostname) && !this.flag('ALLOW_INSECURE_HTTP', false)) {
      throw new SettingError(name, 'must be an https address, unless ALLOW_INSECURE_HTTP is true.')
    }
    return url
  }

  path(name: SettingName, fallback: string): string {
    const text = this.text(name) ?? fallback
    if (!/^\/(?![/\\])\S*$/.test(text)) throw new SettingError(name, `must be a path such as ${fallback}.`)
    return text
  }
}

export function missing(name: SettingName, because: string): never {
  throw new SettingError(name, `is needed ${because}.`)
}

export function readUrl(name: SettingName, text: string): URL {
  const url = URL.parse(text)
  if (!url || !/^https?:$/.test(url.protocol)) throw new SettingError(name, 'must be an http or https address.')
  if (url.username || url.password) throw new SettingError(name, 'must not hold a user name or password.')
  return url
}

export function originOnly(name: SettingName, url: URL): string {
  if (url.href !== `${url.origin}/`) throw new SettingError(name, `must have no path or query: ${url.origin}.`)
  return url.origin
}
