import { createHash } from 'node:crypto'
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { afterAll, beforeAll, expect, onTestFinished, test, vi } from 'vitest'
import { createLog } from '../log.ts'
import { readSettings } from '../settings/settings.ts'
import { startServer } from '../start-server.ts'
import { Browser, signIn } from '../test-support/browser.ts'

// The build is not there for unit tests, so a stand-in takes the place of the app's renderer. e2e/ has the real one.
const RENDERER = `
  import { parentPort } from 'node:worker_threads'
  parentPort.on('message', ({ input: { path, data } }) => {
    if (data.draft?.answers.name === 'crash') throw new Error('No page')
    parentPort.postMessage({ html: '<p class="dx-lazy">' + path + '</p>', title: '<A & B>', namespaces: [] })
  })`
const ENTRY = '/src/app/boot.ts'
const SHELL = readFileSync(new URL('../../../index.html', import.meta.url), 'utf8')
const STYLES = ['lazy', 'unused'].map((name) => ({ css: `.dx-${name}{}`, classes: [`dx-${name}`] }))

const text = { type: 'string' }
const permit = { type: 'object', properties: { name: text, people: { type: 'array', items: text } } }
const FILES = {
  'app/index.html': SHELL,
  'pages/package.json': '{ "type": "module" }',
  'pages/render.js': RENDERER,
  'pages/early.js': 'early()',
  'pages/assets.json': JSON.stringify({ entry: ENTRY, main: '/assets/main.js', texts: {}, styles: STYLES }),
  'other/index.html': SHELL.replace(ENTRY, '/other.js'),
  'forms/permit.json': JSON.stringify(permit),
  'forms/open.json': JSON.stringify({
    ...permit,
    __metadata: { __pages: { start: { ckb: 'سەرەتا', ar: 'أولًا', en: 'First' } } },
  }),
  'forms/closed.json': JSON.stringify({ ...permit, __metadata: { __access: 'invited' } }),
  'forms/long.json': JSON.stringify({ ...permit, description: 'x'.repeat(150_000) }),
}

const dir = mkdtempSync(join(tmpdir(), 'daxwaz-pages-'))
const servers = []
const logs = []
let url

async function serve(env = {}) {
  const folders = {
    APP_DIR: join(dir, 'app'),
    FORMS_DIR: join(dir, 'forms'),
    DATA_DIR: join(dir, `data${servers.length}`),
  }
  const settings = readSettings({ PORT: '0', ...folders, ...env })
  settings.app.rendererDir &&= join(dir, 'pages')
  servers.push(await startServer(settings, createLog('warn', { write: (line) => logs.push(line) })))
  return servers.at(-1).url
}

async function open(browser, path, headers?) {
  const reply = await browser.get(path, { accept: 'text/html', ...headers })
  const json = /id="page-state">(.*?)<\/script>/s.exec(reply.body)?.[1]
  if (!json) expect([reply.status, reply.body.includes('<div id="app">')]).toEqual([200, true])
  return { ...reply, state: json && JSON.parse(json) }
}

async function withDraft(name, answers, { origin = url, version = undefined } = {}) {
  const citizen = await signIn(origin, name)
  version ??= (await citizen.get('/api/forms/permit')).body.version
  expect((await citizen.send('PUT', '/api/forms/permit/draft', { version, answers })).status).toBe(200)
  return citizen
}

beforeAll(async () => {
  for (const [name, content] of Object.entries(FILES)) {
    mkdirSync(join(dir, name, '..'), { recursive: true })
    writeFileSync(join(dir, name), content)
  }
  url = await serve()
  // On a busy machine, the shell is sent while the thread starts.
  await vi.waitUntil(async () => (await open(new Browser(url), '/forms/open')).state, { timeout: 30_000 })
})

afterAll(async () => {
  await Promise.all(servers.map((server) => server.stop()))
  rmSync(dir, { recursive: true })
})

test("a page holds what the API would tell its user and no other's, as text, and is not to be stored", async () => {
  const awkward = '</script><!-- $& $` \u2028'
  const citizens = [await withDraft('Shilan', { name: awkward }), await withDraft('Aram', { name: 'Second' })]
  const [first, second] = await Promise.all(citizens.map((citizen) => open(citizen, '/forms/permit/steps/2')))

  const draft = await citizens[0].get('/api/forms/permit/draft')
  expect(first.state).toMatchObject({
    user: (await citizens[0].get('/auth/userinfo')).body,
    config: (await citizens[0].get('/config.json')).body,
    form: (await citizens[0].get('/api/forms/permit')).body,
    draft: { ...draft.body, etag: draft.headers.get('etag') },
  })
  expect(first.state.draft.answers.name).toBe(awkward)
  expect(first.body).not.toMatch(/Aram|Second|<!-- \$/)
  expect(second.state.draft.answers).toEqual({ name: 'Second' })
  expect(first.body).toContain('<div id="app"><p class="dx-lazy">/forms/permit/steps/2</p></div>')
  expect(first.body).toContain('<title>&#60;A &#38; B&#62;</title>')
  expect(first.body.match(/<style>.*<\/style>/g)).toEqual(['<style>.dx-lazy{}</style>'])
  expect([first.headers.get('cache-control'), first.headers.get('etag')]).toEqual(['private, no-store', null])
})

test('the policy allows the inline script and styles by their hashes, and nothing unsafe', async () => {
  const { body, headers } = await open(new Browser(url), '/forms/open')
  const hash = createHash('sha256')
    .update(/<script>(.*?)<\/script>/s.exec(body)[1])
    .digest('base64')
  expect(headers.get('content-security-policy')).toContain(`script-src 'self' 'sha256-${hash}';`)
  expect(headers.get('content-security-policy')).toMatch(/style-src 'self' 'sha256-[^' ]+';/)
  expect(headers.get('content-security-policy')).not.toContain('unsafe')
})

test('the language is that of the address, then the one last used by the app, then the preferred one', async () => {
  const visitor = new Browser(url)
  const language = async (browser, path) =>
    /<html lang="([\w-]+)" dir="(\w+)"/.exec(await (await browser.fetch(path, preferring)).text()).slice(1)
  const preferring = { headers: { 'accept-language': 'fr, en-GB;q=0.8' } }
  expect(await language(visitor, '/forms/open')).toEqual(['en', 'ltr'])
  expect(await language(visitor, '/forms/open?lang=ar')).toEqual(['ar', 'rtl'])
  expect(await language(visitor, '/forms/open/start')).toEqual(['ar', 'rtl'])
  await visitor.get('/auth/userinfo', { 'accept-language': 'kmr-Arab' })
  expect(await language(visitor, '/forms/open')).toEqual(['kmr-Arab', 'rtl'])
})

test('the cookie that comes from another site opens pages only, and ends with the session', async () => {
  const citizen = await withDraft('Rojin', { name: 'Mine' })
  const pass = citizen.cookies.get('daxwaz-page-pass')
  const arriving = new Browser(url, {}, new Map([['daxwaz-page-pass', pass]]))
  expect((await open(arriving, '/forms/permit')).state.draft.answers).toEqual({ name: 'Mine' })
  expect((await arriving.get('/auth/userinfo')).status).toBe(401)
  expect((await arriving.get('/api/forms/permit/draft')).status).toBe(401)
  expect((await arriving.submit('permit', {})).status).toBe(401)
  expect((await new Browser(url, {}, new Map([['daxwaz-session', pass]])).get('/api/forms')).status).toBe(401)

  await citizen.fetch('/auth/logout', { headers: { 'sec-fetch-site': 'same-origin' } })
  expect(citizen.cookies.has('daxwaz-page-pass')).toBe(false)
  expect((await open(arriving, '/forms/permit')).state).toBeUndefined()
})

test('a visitor gets the start page alone', async () => {
  const { state } = await open(new Browser(url), '/forms/open')
  expect([state.startPage.id, state.user, state.form]).toEqual(['open', undefined, undefined])
  for (const path of ['/forms/open/steps/2', '/forms/permit', '/forms/closed'])
    expect((await open(new Browser(url), path)).state, path).toBeUndefined()
})

test('what the app has to explain, and what is too large, gets the shell', async () => {
  const citizen = await withDraft('Azad', { people: ['Ava'] })
  expect((await open(citizen, '/forms/permit?row=/people/0&other=echo')).body).not.toContain('echo')
  expect((await open(citizen, '/forms/permit?row=/people/0')).state).toBeDefined()
  for (const path of [
    '/',
    '/forms/closed',
    '/forms/none',
    '/forms/long',
    '/forms/permit?row=/guess',
    '/forms/permit?error=x',
  ])
    expect((await open(citizen, path)).state, path).toBeUndefined()

  const large = await withDraft('Large', { name: 'x'.repeat(100_000) })
  const old = await withDraft('Old', { name: 'x' }, { version: 'earlier' })
  for (const other of [large, old]) expect((await open(other, '/forms/permit')).state).toBeUndefined()
  expect((await open(citizen, '/forms/permit', { authorization: 'Bearer of-a-bff' })).state).toBeUndefined()
})

test.each([
  ['behind another BFF', { APP__USERINFO_PATH: '/oauth2/userinfo' }],
  ['when switched off', { APP__RENDER_PAGES: 'false' }],
  ['with another build of the app', { APP_DIR: join(dir, 'other') }],
])('%s, every page is the shell', async (_name, env) => {
  expect((await open(new Browser(await serve(env)), '/forms/open')).state).toBeUndefined()
})

test('pages are the shell for a while after a submission that takes much memory, and not after a usual one', async () => {
  const origin = await serve()
  const citizen = await signIn(origin, 'Wordy')
  const isRendered = async () => Boolean((await open(citizen, '/forms/permit')).state)
  await vi.waitUntil(isRendered, { timeout: 30_000 })
  expect((await citizen.submit('permit', { name: 'x'.repeat(100_000) })).status).toBe(201)
  expect(await isRendered()).toBe(true)
  expect((await citizen.submit('permit', { name: 'x'.repeat(600_000) })).status).toBe(201)
  expect(await isRendered()).toBe(false)

  vi.useFakeTimers({ toFake: ['Date'], now: Date.now() + 11_000 })
  onTestFinished(() => void vi.useRealTimers())
  await vi.waitUntil(isRendered, { timeout: 30_000 })
})

test('a render that fails is logged, and its citizen gets the shell', async () => {
  const citizen = await withDraft('Unlucky', { name: 'crash' })
  expect((await open(citizen, '/forms/permit')).state).toBeUndefined()
  expect(logs.join()).toContain('A page was not rendered')
})
