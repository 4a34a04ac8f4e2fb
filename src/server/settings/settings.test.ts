import { readFileSync } from 'node:fs'
import { resolve } from 'node:path'
import { describe, expect, it } from 'vitest'
import { PACKAGE } from '../package-info.ts'
import { SETTING_NAMES } from './names.ts'
import { readSettings } from './settings.ts'

const BEARER = { AUTH__DISCOVERY_DOCUMENT_URL: 'https://id.example', AUTH__AUDIENCE: 'api' }
const BFF = { ...BEARER, AUTH__CLIENT_ID: 'a', AUTH__CLIENT_SECRET: 'b', COOKIE__SECRET: 'c'.repeat(32) }
const S3 = { S3__ENDPOINT: 'https://s3.example', S3__BUCKET: 'b', S3__ACCESS_KEY_ID: 'i', S3__SECRET_ACCESS_KEY: 'k' }

describe('settings', () => {
  it('are the demo on loopback when none is set', () => {
    expect(readSettings({ PORT: '', UNRELATED__NAME: 'x' })).toMatchObject({
      host: '127.0.0.1',
      port: 3000,
      formsDir: PACKAGE.examplesDir,
      auth: { signIn: { kind: 'demo' } },
      storage: { dataDir: resolve('data'), postgres: undefined, s3: undefined },
      validation: { standIn: true },
      uploads: { maxBytes: 10 * 1024 * 1024 },
      requestsPerMinute: 600,
    })
  })

  it.each([
    ['PORT', { PORT: 'eighty' }],
    ['PORT', { PORT: '70000' }],
    ['HOST', { HOST: '0.0.0.0' }],
    ['HOST', { HOST: '127.0.0.1.example' }],
    ['BASE_URL', { BASE_URL: 'https://forms.example' }],
    ['BASE_URL', { ...BFF, HOST: '0.0.0.0' }],
    ['BASE_URL', { ...BFF, BASE_URL: 'http://forms.example' }],
    ['BASE_URL', { ...BFF, BASE_URL: 'https://forms.example/path' }],
    ['FORMS_DIR', { FORMS_DIR: 'no-such-folder' }],
    ['APP_DIR', { APP_DIR: 'no-such-folder' }],
    ['LOG_LEVEL', { LOG_LEVEL: 'loud' }],
    ['APP__API_PREFIX', { APP__API_PREFIX: '//other.example' }],
    ['OFFICE__LOGO', { OFFICE__LOGO: 'package.json' }],
    ['AUTH__CLIENTID', { AUTH__CLIENTID: 'a' }],
    ['DATABASE__URI', { DATABASE__URI: 'postgres://db.example/forms' }],
    ['AUTH__CLIENT_ID', { AUTH__DISCOVERY_DOCUMENT_URL: 'https://id.example' }],
    ['AUTH__CLIENT_SECRET', { ...BFF, AUTH__CLIENT_SECRET: '' }],
    ['AUTH__DISCOVERY_DOCUMENT_URL', { ...BFF, AUTH__DISCOVERY_DOCUMENT_URL: '' }],
    ['AUTH__DISCOVERY_DOCUMENT_URL', { ...BFF, AUTH__DISCOVERY_DOCUMENT_URL: 'http://id.example' }],
    ['AUTH__TOKEN_URL', { ...BFF, AUTH__DISCOVERY_DOCUMENT_URL: '', AUTH__AUTHORIZE_URL: 'https://id.example' }],
    ['AUTH__ISSUER', { ...BEARER, AUTH__JWKS_URL: 'https://id.example/jwks' }],
    ['COOKIE__SECRET', { ...BFF, COOKIE__SECRET: '' }],
    ['COOKIE__SECRET', { COOKIE__SECRET: 'short' }],
    ['DATABASE__URL', { DATABASE__URL: 'mysql://db.example/forms' }],
    ['S3__BUCKET', { ...S3, S3__BUCKET: '' }],
    ['S3__PATH_STYLE', { ...S3, S3__PATH_STYLE: 'maybe' }],
    ['VALIDATION__BASE_URL', { VALIDATION__BASE_URL: 'checks.example' }],
    ['VALIDATION__ALLOWED_ORIGINS', { VALIDATION__ALLOWED_ORIGINS: 'https://a.example, https://b.example/path' }],
    ['RATE_LIMIT__PER_MINUTE', { RATE_LIMIT__PER_MINUTE: '0' }],
    ['UPLOADS__MAX_BYTES', { UPLOADS__MAX_BYTES: '10MB' }],
  ])('name %s when it is wrong (case %#)', (name, variables) => {
    expect(() => readSettings(variables)).toThrow(new RegExp(`^${name} `))
  })

  it('need no client and no secret behind another BFF', () => {
    expect(readSettings({ ...BEARER, HOST: '0.0.0.0' }).auth).toMatchObject({ signIn: undefined, bearer: {} })
  })

  it("keep the stand-in validation service from the public, and from an office's own forms", () => {
    const standsIn = (variables: Record<string, string>) => readSettings(variables).validation.standIn
    expect(standsIn(BEARER)).toBe(true)
    expect(standsIn({ ...BEARER, HOST: '0.0.0.0' })).toBe(false)
    expect(standsIn({ ...BFF, BASE_URL: 'https://forms.example' })).toBe(false)
    expect(standsIn({ ...BEARER, FORMS_DIR: '.' })).toBe(false)
  })

  it('put the bucket in the path, or in the host name', () => {
    const address = (style: string) => readSettings({ ...S3, S3__PATH_STYLE: style }).storage.s3?.publicBucketUrl.href
    expect([address('true'), address('false')]).toEqual(['https://s3.example/b/', 'https://b.s3.example/'])
  })

  it('are each in the manual', () => {
    const manual = ['deployment', 'sign-in', 'storage', 'other-bff']
      .map((page) => readFileSync(new URL(`../../../docs/${page}.md`, import.meta.url), 'utf8'))
      .join('')
    expect(SETTING_NAMES.filter((name) => !manual.includes(`\`${name}\``))).toEqual([])
  })
})
