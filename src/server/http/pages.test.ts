import { mkdirSync, writeFileSync } from 'node:fs'
import { get } from 'node:http'
import { dirname, join } from 'node:path'
import { brotliCompressSync, gzipSync } from 'node:zlib'
import { describe, expect, it } from 'vitest'
import { Browser } from '../test-support/browser.ts'
import { tempFolder } from '../test-support/cleanup.ts'
import { serve } from '../test-support/office.ts'

const BUILT = {
  'index.html': 'shell',
  'studio/index.html': 'studio',
  'assets/app-1a2b.js': 'script',
  'assets/app-1a2b.js.br': brotliCompressSync('script'),
  'assets/app-1a2b.js.gz': gzipSync('script'),
  'directives.schema.json': '{}',
  'forms/permit.json': 'a form with its validation address',
  'logo.svg': '<svg/>',
}
const AS_PAGE = { accept: 'text/html' }

async function setUp(env: (appDir: string) => Record<string, string> = () => ({})) {
  // As under npx, whose packages lie in a hidden folder.
  const appDir = join(tempFolder(), '.npm', 'app')
  for (const [name, content] of Object.entries(BUILT)) {
    mkdirSync(dirname(join(appDir, name)), { recursive: true })
    writeFileSync(join(appDir, name), content)
  }
  return new Browser((await serve(env(appDir), { appDir })).url)
}

describe('the built app', () => {
  it('is public, on each of its pages, under a policy with nothing unsafe', async () => {
    const visitor = await setUp()
    for (const path of [
      '/',
      '/signed-out',
      '/forms/a.b/steps/2',
      '/forms/permit.json',
      '/submissions',
      '/submissions/1',
    ]) {
      const { status, body, headers } = await visitor.get(path)
      expect([status, body, headers.get('cache-control')]).toEqual([200, 'shell', 'no-cache'])
      expect(headers.get('content-security-policy')).toMatch(/script-src 'self';.*frame-ancestors 'none'/)
      expect(headers.get('content-security-policy')).not.toContain('unsafe')
    }
    const studio = await visitor.get('/studio')
    expect([studio.body, studio.headers.get('content-security-policy')]).toEqual([
      'studio',
      expect.stringContaining('unsafe-eval'),
    ])
    expect((await visitor.get('/directives.schema.json')).status).toBe(200)
  })

  it('has assets that are precompressed and cached for good', async () => {
    const visitor = await setUp()
    for (const [accepted, encoding] of [
      ['gzip, deflate, br', 'br'],
      ['gzip', 'gzip'],
      ['identity', null],
    ]) {
      const { body, headers } = await visitor.get('/assets/app-1a2b.js', { 'accept-encoding': String(accepted) })
      expect([body, headers.get('content-encoding'), headers.get('vary')]).toEqual([
        'script',
        encoding,
        'accept-encoding',
      ])
      expect(headers.get('cache-control')).toContain('immutable')
      expect(headers.get('content-type')).toContain('javascript')
    }
  })

  it('answers 404, not to be cached, for what is missing', async () => {
    const visitor = await setUp()
    for (const path of ['/assets/gone.js', '/favicon.ico', '/api/nothing']) {
      const { body, headers } = await visitor.get(path, AS_PAGE)
      expect([body.status, headers.get('cache-control')]).toEqual([404, 'no-store'])
    }
    expect(await visitor.get('/no/such/page', AS_PAGE)).toMatchObject({ status: 404, body: 'shell' })
  })

  it("never gives out a form's file, however the path is spelt", async () => {
    const { origin } = await setUp()
    const paths = ['/assets/../forms/permit.json', '/assets/..%2fforms%2fpermit.json', '/forms%2fpermit.json']
    for (const path of [...paths, '//forms/permit.json', '/assets/..%5cforms%5cpermit.json', '/assets/%00', '/%zz']) {
      const status = await new Promise((resolve) =>
        get(origin, { path }, (reply) => resolve(reply.resume().statusCode)),
      )
      expect([400, 404]).toContain(status)
    }
  })

  it("gets its paths and the office's name and logo from the settings", async () => {
    const visitor = await setUp((appDir) => ({
      APP__API_PREFIX: '/forms-api/',
      APP__LOGIN_PATH: '/oauth2/start',
      APP__OFFLINE: 'false',
      OFFICE__NAME_CKB: 'فەرمانگە',
      OFFICE__NAME: 'Office',
      OFFICE__LOGO: join(appDir, 'logo.svg'),
    }))
    expect((await visitor.get('/config.json')).body).toEqual({
      apiPrefix: '/forms-api',
      maxUploadBytes: 10_485_760,
      offline: false,
      auth: { login: '/oauth2/start', logout: '/auth/logout', userinfo: '/auth/userinfo' },
      office: { name: { und: 'Office', ckb: 'فەرمانگە' }, logo: '/office-logo.svg' },
    })
    expect((await visitor.get('/office-logo.svg')).body).toBe('<svg/>')
  })
})
