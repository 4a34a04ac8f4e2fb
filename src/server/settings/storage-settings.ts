import { resolve } from 'node:path'
import { missing, SettingError, type Environment } from './environment.ts'

export interface PostgresSettings {
  url: string
  poolSize: number
}

export interface S3Keys {
  accessKeyId: string
  secretAccessKey: string
  sessionToken?: string
}

/** Fixed keys, or where a role's short-lived ones come from. No address is ever assumed. */
export type CredentialSource =
  | { kind: 'keys'; keys: S3Keys }
  | { kind: 'endpoint'; url: URL; tokenFile?: string }
  | { kind: 'web-identity'; url: URL; roleArn: string; tokenFile: string }

export interface S3Settings {
  bucket: string
  /** The bucket's address for this server and for browsers, each ending in a slash. */
  bucketUrl: URL
  publicBucketUrl: URL
  region: string
  credentials: CredentialSource
}

export interface StorageSettings {
  dataDir: string
  postgres?: PostgresSettings
  s3?: S3Settings
}

export function readStorageSettings(env: Environment): StorageSettings {
  return { dataDir: resolve(env.text('DATA_DIR') ?? 'data'), postgres: readPostgres(env), s3: readS3(env) }
}

function readPostgres(env: Environment): PostgresSettings | undefined {
  const url = env.text('DATABASE__URL')
  if (!url) return undefined
  if (!/^postgres(ql)?:\/\//.test(url)) {
    throw new SettingError('DATABASE__URL', 'must start with postgres://. For SQLite, leave it unset.')
  }
  return { url, poolSize: env.integer('DATABASE__POOL_SIZE', 10, 1, 1000) }
}

function readS3(env: Environment): S3Settings | undefined {
  const first = env.firstOf('S3__')
  if (!first) return undefined
  const because = `with ${first}`
  const endpoint = env.url('S3__ENDPOINT') ?? missing('S3__ENDPOINT', because)
  const bucket = env.required('S3__BUCKET', because)
  if (!/^[a-z0-9][a-z0-9.-]*$/.test(bucket)) {
    throw new SettingError('S3__BUCKET', 'must be a bucket name: lower-case letters, digits, dots and hyphens.')
  }
  const isPathStyle = env.flag('S3__PATH_STYLE', true)
  const bucketAt = ({ protocol, host, pathname }: URL) =>
    URL.parse(
      isPathStyle ? `${protocol}//${host}${pathname.replace(/\/$/, '')}/${bucket}/` : `${protocol}//${bucket}.${host}/`,
    ) ?? missing('S3__PATH_STYLE', 'to be true when the endpoint is an IP address')
  return {
    bucket,
    bucketUrl: bucketAt(endpoint),
    publicBucketUrl: bucketAt(env.url('S3__PUBLIC_ENDPOINT') ?? endpoint),
    region: env.text('S3__REGION') ?? 'us-east-1',
    credentials: readCredentials(env, because),
  }
}

function readCredentials(env: Environment, because: string): CredentialSource {
  const ways = ['S3__ACCESS_KEY_ID', 'S3__CREDENTIALS_URL', 'S3__ROLE_ARN'] as const
  const [first, second] = ways.filter((name) => env.text(name))
  if (second) throw new SettingError(second, `cannot be used with ${first}. Choose one source of credentials.`)

  const url = env.url('S3__CREDENTIALS_URL')
  if (url) return { kind: 'endpoint', url, tokenFile: env.text('S3__TOKEN_FILE') }
  const roleArn = env.text('S3__ROLE_ARN')
  if (roleArn) {
    const sts = env.secureUrl('S3__STS_ENDPOINT') ?? missing('S3__STS_ENDPOINT', 'with S3__ROLE_ARN')
    return { kind: 'web-identity', url: sts, roleArn, tokenFile: env.required('S3__TOKEN_FILE', 'with S3__ROLE_ARN') }
  }
  const keys = {
    accessKeyId: env.required('S3__ACCESS_KEY_ID', because),
    secretAccessKey: env.required('S3__SECRET_ACCESS_KEY', because),
    sessionToken: env.text('S3__SESSION_TOKEN'),
  }
  return { kind: 'keys', keys }
}
