import { SettingError, type Environment } from './environment.ts'

export type ClamdAddress = { host: string; port: number } | { path: string }

const DEFAULT_PORT = 3310

export function readClamdAddress(env: Environment): ClamdAddress | undefined {
  const text = env.text('SCAN__CLAMD_URL')
  if (text === undefined) return undefined
  const path = /^unix:(?:\/\/)?(\/[^/].*)$/.exec(text)?.[1]
  if (path) return { path }
  const url = URL.parse(text)
  if (!url?.hostname || url.href.replace(/\/$/, '') !== `tcp://${url.host}`) {
    throw new SettingError('SCAN__CLAMD_URL', 'must be tcp://HOST:PORT, or unix:///PATH of a socket.')
  }
  return { host: url.hostname.replace(/^\[|\]$/g, ''), port: Number(url.port || DEFAULT_PORT) }
}
