import { statSync } from 'node:fs'
import { resolve } from 'node:path'
import { DEFAULT_QUOTA, type Quota } from '../../contract/quota.ts'
import { LIMITS } from '../../core/tooling.ts'
import { DAY, HOUR, SECOND } from '../durations.ts'
import { PACKAGE } from '../package-info.ts'
import { readAppSettings, type AppSettings } from './app-settings.ts'
import { readAuthSettings, type AuthSettings } from './auth-settings.ts'
import { Environment, isLoopback, missing, originOnly, readUrl, SettingError, type Variables } from './environment.ts'
import { readClamdAddress, type ClamdAddress } from './scan-settings.ts'
import { readStorageSettings, type StorageSettings } from './storage-settings.ts'
import { readWebhookSettings, type WebhookSettings } from './webhook-settings.ts'

export interface ValidationSettings {
  baseUrl?: URL
  allowedOrigins: string[]
  /** Whether paths are answered by the stand-in for the example forms. */
  standIn: boolean
}

interface UploadSettings {
  maxBytes: number
  maxUnsentBytes: number
  urlMs: number
  keepMs: number
}

export interface Settings {
  host: string
  port: number
  /** The origin that browsers use. */
  baseUrl?: string
  formsDir: string
  logLevel: string
  app: AppSettings
  auth: AuthSettings
  storage: StorageSettings
  uploads: UploadSettings
  validation: ValidationSettings
  clamd?: ClamdAddress
  webhooks?: WebhookSettings
  draftKeepMs: number
  /** Absent when submissions are kept for good. */
  submissionKeepMs?: number
  quota: Quota
  requestsPerMinute: number
}

/** Throws a `SettingError` that names the first wrong setting. */
export function readSettings(variables: Variables): Settings {
  const env = new Environment(variables)
  const host = env.text('HOST') ?? '127.0.0.1'
  const base = env.url('BASE_URL')
  const auth = readAuthSettings(env)
  const isDemo = auth.signIn?.kind === 'demo'

  const exposedBy = !isLoopback(host) ? 'HOST' : base && !isLoopback(base.hostname) ? 'BASE_URL' : undefined
  if (exposedBy && isDemo) {
    const cure = 'Set AUTH__DISCOVERY_DOCUMENT_URL and the other AUTH__ settings to use a real provider.'
    throw new SettingError(exposedBy, `must be a loopback address: the demo sign-in lets anyone be anyone. ${cure}`)
  }
  if (exposedBy && auth.signIn && !env.secureUrl('BASE_URL')) missing('BASE_URL', 'when HOST is not a loopback address')

  const formsDir = resolve(env.text('FORMS_DIR') ?? PACKAGE.examplesDir)
  if (!statSync(formsDir, { throwIfNoEntry: false })?.isDirectory()) {
    throw new SettingError('FORMS_DIR', `must be a folder of forms, and ${formsDir} is not a folder.`)
  }
  const uploads = readUploads(env)
  return {
    host,
    port: env.integer('PORT', 3000, 0, 65_535),
    baseUrl: base && originOnly('BASE_URL', base),
    formsDir,
    logLevel: env.choice('LOG_LEVEL', ['debug', 'info', 'warn', 'error', 'silent']) ?? 'info',
    app: readAppSettings(env),
    auth,
    storage: readStorageSettings(env),
    uploads,
    quota: readQuota(env, uploads),
    validation: readValidation(env, !exposedBy && (isDemo || formsDir === PACKAGE.examplesDir)),
    clamd: readClamdAddress(env),
    webhooks: readWebhookSettings(env),
    draftKeepMs: env.integer('DRAFTS__KEEP_DAYS', 90, 1, 36_500) * DAY,
    submissionKeepMs: env.integer('SUBMISSIONS__KEEP_DAYS', 0, 1, 36_500) * DAY || undefined,
    requestsPerMinute: env.integer('RATE_LIMIT__PER_MINUTE', 600),
  }
}

function readUploads(env: Environment): UploadSettings {
  const maxBytes = env.integer('UPLOADS__MAX_BYTES', LIMITS.fileBytes)
  return {
    maxBytes,
    maxUnsentBytes: env.integer('UPLOADS__MAX_UNSENT_BYTES', 100 * maxBytes, maxBytes),
    urlMs: env.integer('UPLOADS__URL_SECONDS', 900, 1, 3600) * SECOND,
    keepMs: env.integer('UPLOADS__KEEP_HOURS', 24, 2, 876_000) * HOUR,
  }
}

function readQuota(env: Environment, { maxUnsentBytes }: UploadSettings): Quota {
  return {
    submissions: env.integer('QUOTA__SUBMISSIONS_PER_DAY', DEFAULT_QUOTA.submissions),
    answerBytes: env.integer('QUOTA__ANSWER_BYTES_PER_DAY', DEFAULT_QUOTA.answerBytes),
    // So that all that a citizen may upload can also be sent.
    fileBytes: env.integer('QUOTA__FILE_BYTES_PER_DAY', 2 * maxUnsentBytes),
    draftBytes: env.integer('QUOTA__DRAFT_BYTES', DEFAULT_QUOTA.draftBytes),
  }
}

function readValidation(env: Environment, mayStandIn: boolean): ValidationSettings {
  const name = 'VALIDATION__ALLOWED_ORIGINS'
  const baseUrl = env.url('VALIDATION__BASE_URL')
  const others = (env.words(name) ?? []).map((origin) => originOnly(name, readUrl(name, origin)))
  return { baseUrl, allowedOrigins: baseUrl ? [baseUrl.origin, ...others] : others, standIn: mayStandIn && !baseUrl }
}
