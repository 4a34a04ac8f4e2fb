import { missing, SettingError, type Environment } from './environment.ts'

export interface WebhookSettings {
  url: URL
  /** Each signs every request, so that a receiver can change from one to the next. */
  keys: Buffer[]
}

/** The least that the specification allows. */
const MIN_KEY_BYTES = 24
const SECRET = /^(?:whsec_)?((?:[A-Za-z0-9+/]{4})*(?:[A-Za-z0-9+/]{2}==|[A-Za-z0-9+/]{3}=)?)$/

export function readWebhookSettings(env: Environment): WebhookSettings | undefined {
  if (!env.firstOf('WEBHOOKS__')) return undefined
  const url = env.secureUrl('WEBHOOKS__URL') ?? missing('WEBHOOKS__URL', 'when WEBHOOKS__SECRET is set')
  const keys = env
    .required('WEBHOOKS__SECRET', 'to sign webhooks. "daxwaz webhooks secret" makes one')
    .split(/[\s,]+/)
    .map((secret) => Buffer.from(SECRET.exec(secret)?.[1] ?? '', 'base64'))
  if (keys.some((key) => key.length < MIN_KEY_BYTES)) {
    throw new SettingError(
      'WEBHOOKS__SECRET',
      `must be whsec_ and at least ${MIN_KEY_BYTES} bytes in base64. "daxwaz webhooks secret" makes one.`,
    )
  }
  return { url, keys }
}
