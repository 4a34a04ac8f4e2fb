import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { createServer } from 'vite'
import { expect, onTestFinished, test } from 'vitest'
import { Browser } from '../src/server/test-support/browser.ts'
import { mockApi } from './vite-plugin.ts'

async function devServer() {
  const root = mkdtempSync(join(tmpdir(), 'daxwaz-dev-'))
  mkdirSync(join(root, 'public/forms'), { recursive: true })
  writeFileSync(join(root, 'index.html'), '<title>The app</title>')
  const listening = { host: '127.0.0.1', port: 0, watch: null, ws: false } as const
  const vite = await createServer({
    root,
    configFile: false,
    logLevel: 'silent',
    plugins: [mockApi()],
    server: listening,
  })
  await vite.listen()
  onTestFinished(() => vite.close().then(() => rmSync(root, { recursive: true })))

  async function citizen() {
    const browser = new Browser(vite.resolvedUrls?.local[0] ?? '')
    await browser.visit('/auth/login', { method: 'POST', body: new URLSearchParams({ name: 'Azad' }) })
    return browser
  }
  return { citizen, save: (text: string) => writeFileSync(join(root, 'public/forms/note.json'), text) }
}

test('offers the forms of public/forms as they are saved', async () => {
  const { citizen, save } = await devServer()
  const browser = await citizen()
  for (const title of ['First', 'Second']) {
    save(`\ufeff{ "title": "${title}", "properties": { "text": { "type": "string" }, }, } // saved by hand`)
    expect((await browser.get('/api/forms/note')).body).toMatchObject({ schema: { title } })
  }
})

test('?scenario= holds for that browser alone, until another is chosen', async () => {
  const { citizen } = await devServer()
  const [chooser, bystander] = [await citizen(), await citizen()]
  const landed = (await chooser.visit('/forms/note?scenario=api-down&lang=ar')).at(-1)
  expect(landed?.search).toBe('?lang=ar')
  expect((await chooser.get('/api/forms')).status).toBe(503)
  expect((await bystander.get('/api/forms')).status).toBe(200)
  await chooser.visit('/?scenario=default')
  expect((await chooser.get('/api/forms')).status).toBe(200)
})

test('leaves pages and source files to Vite', async () => {
  const browser = await (await devServer()).citizen()
  for (const path of ['/forms/note', '/src/app/api/forms']) {
    expect((await browser.get(path, { accept: 'text/html' })).body).toContain('The app')
  }
})
