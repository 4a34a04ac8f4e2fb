import { expect, type Page } from '@playwright/test'
import { readFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import type * as Testing from '../../src/testing/index.ts'
import { MANIFEST, ROOT, test, type HostProject } from './host-project.ts'

const resolveIn = (host: HostProject, name: string) => createRequire(join(host.dir, 'package.json')).resolve(name)
const helpersOf = (host: HostProject): Promise<typeof Testing> =>
  import(pathToFileURL(resolveIn(host, 'daxwaz/testing')).href)

test('the command checks a folder of forms, serves it, and exports the submission', async ({ host, page }) => {
  expect(host.run('daxwaz', '--version').trim()).toBe(MANIFEST.version)
  expect(host.run('daxwaz', 'check', './forms')).toContain('no errors')

  const { signIn, fillForm, sendForm } = await helpersOf(host)
  const address = await host.serve('daxwaz', 'serve', './forms', '--port', '0')
  await page.goto(`${address}/forms/visit?lang=ckb`)
  await signIn(page)
  // While the thread that renders pages starts, a page may still be the shell.
  await expect.poll(async () => (await page.request.get(page.url())).text()).toContain('data-field="/guests"')
  await page.reload()
  await fillForm(page, { name: 'شیلان', guests: 3 })
  const { reference } = await sendForm(page)
  const exported = JSON.parse(host.run('daxwaz', 'export', 'visit', '--format', 'jsonl'))
  expect(exported).toMatchObject({ reference, answers: { name: 'شیلان', guests: 3 } })

  await page.goto(`${address}/studio?lang=en`)
  await expect(page.getByRole('region', { name: 'The form in English' })).toContainText('Visit request')
})

test('the entry points import in Node, and the stylesheet and the directives’ schema resolve', ({ host }) => {
  expect(JSON.parse(host.run('node', 'in-node.js'))).toEqual({
    findings: ['no_labels'],
    answers: { name: 'Shilan', guests: 35 },
    fields: ['/name', '/guests'],
    status: 200,
  })
  const read = (name: string) => readFileSync(resolveIn(host, name), 'utf8')
  expect(read('daxwaz/styles.css')).toContain('.dx-button')
  expect(read('daxwaz/react/styles.css')).toBe(read('daxwaz/styles.css'))
  expect(read('daxwaz/directives.schema.json')).toBe(readFileSync(join(ROOT, 'public/directives.schema.json'), 'utf8'))
})

for (const [module, moduleResolution] of [
  ['nodenext', 'nodenext'],
  ['preserve', 'bundler'],
]) {
  test(`the types, and the manual’s examples, compile under ${moduleResolution} resolution`, ({ host }) => {
    const examples = [...readFileSync(join(ROOT, 'docs/embedding.md'), 'utf8').matchAll(/^```tsx?\n([^]*?)^```/gm)]
    expect(examples.length).toBeGreaterThan(2)
    examples.forEach(([, code = ''], index) => host.write(`example-${index}.tsx`, code))
    // The declaration files are checked once, under the stricter resolution: that is most of the time.
    const skipLibCheck = moduleResolution === 'bundler'
    const usual = { target: 'es2023', jsx: 'react-jsx', strict: true, noEmit: true, types: ['node', 'vite/client'] }
    host.write(
      'tsconfig.json',
      JSON.stringify({ compilerOptions: { ...usual, module, moduleResolution, skipLibCheck } }),
    )
    expect(host.run('tsc')).toBe('')
  })
}

/** Not a file in host/, since `npm run dev` scans every HTML file in the checkout for imports. */
const HOST_PAGE = `<!doctype html>
<html lang="de">
  <head><meta charset="utf-8" /><title>Host</title><link rel="icon" href="data:," /></head>
  <body><div id="root"></div><script type="module" src="./main.tsx"></script></body>
</html>`

/** Every computed style of all that is the host's own, and of the page around it. */
function hostStyles(page: Page): Promise<string[]> {
  return page.locator('html, body, #host, #host *').evaluateAll((elements) =>
    elements.flatMap((element) => {
      const style = getComputedStyle(element)
      // The page is as tall as the form in it, which is no change of style.
      const names = [...style].filter((name) => element.closest('#host') || !/height|block-size|origin/.test(name))
      return names.map((name) => `${element.tagName} ${name}: ${style.getPropertyValue(name)}`)
    }),
  )
}

test('a host app adds a widget, a shorthand and services, and keeps its own styles and i18next', async ({
  host,
  page,
}) => {
  const errors: string[] = []
  page.on('pageerror', (error) => errors.push(error.message))
  page.on('console', (message) => message.type() === 'error' && errors.push(message.text()))
  host.write('index.html', HOST_PAGE)
  host.run('vite', 'build')
  await page.goto(await host.serve('vite', 'preview', '--host', '127.0.0.1', '--port', '0'))
  await expect(page.getByRole('heading', { name: 'Guten Tag' })).toBeVisible()
  const before = await hostStyles(page)

  // The form and its stylesheet load only now, so that the host can be compared with and without them.
  await page.getByRole('button', { name: 'Öffnen' }).click()
  const { question, fillPage, readErrors } = await helpersOf(host)
  const send = page.locator('[data-action="send"]')
  await expect(send).toHaveCSS('background-color', 'rgb(102, 51, 153)')
  await expect(question(page, '/rating')).toHaveCSS('direction', 'rtl')
  await page.locator('#host button').evaluateAll((buttons) => buttons.forEach((button) => button.blur()))
  await page.mouse.move(0, 0)
  expect(await hostStyles(page)).toEqual(before)

  await question(page, '/rating').getByRole('button', { name: '4 Sterne' }).click()
  await fillPage(page, { day: '2031-03-20', card: 'refused' })
  await question(page, '/scan').locator('input[type=file]').setInputFiles(join(host.dir, 'host.css'))
  await send.press('Enter')
  await expect
    .poll(() => readErrors(page))
    .toEqual([
      { pointer: '/day', message: expect.stringContaining('2031') },
      { pointer: '/card', message: expect.stringContaining('The host said no') },
    ])
  await fillPage(page, { day: '2031-03-21', card: 'fine' })
  await send.press('Enter')

  await expect(page.locator('#sent')).toHaveText(
    JSON.stringify({ rating: 4, day: '2031-03-21', card: 'fine', scan: 'kept-host.css' }),
  )
  await expect(page.locator('#i18next')).toHaveText('de: de')
  await expect(page.locator('html')).toHaveAttribute('lang', 'de')
  expect(errors).toEqual([])
})
