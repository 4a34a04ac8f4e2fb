// @vitest-environment happy-dom
import { fireEvent, screen, within } from '@testing-library/react'
import { expect, test, vi } from 'vitest'
import { CODES } from '../core/lint/codes.ts'
import { text } from '../core/test-support/forms.ts'
import { createTranslate } from '../locales/create-translate.ts'
import { STUDIO_CATALOGUE } from '../locales/studio-catalogue.ts'
import { Locale } from '../renderer/language/locale.ts'
import { click, textOf, textsOf, typeAtFocus } from '../renderer/test-support/journey.ts'
import { box, press, question, type } from '../renderer/test-support/show-form.tsx'
import { findingTitle } from './editor/finding-texts.ts'
import { loadCorrections } from './language/load-corrections.ts'
import { labelledForm } from './test-support/labelled-form.ts'
import { openTab, findings, select, setValue, sheet, showStudio, wait } from './test-support/show-studio.tsx'
import { browserStorage } from './workspace/file-storage.ts'

const NAME_FORM = labelledForm({ name: text })

test('keeps the last good form and its answers while the JSON is broken', async () => {
  const studio = showStudio()
  await studio.paste(NAME_FORM)
  type('/name', 'Shilan')

  await studio.paste('{\n  "type": "object"\n  "title": "x"\n}')
  expect(findings()).toEqual([expect.stringMatching(/Error\s+Line 2\s+A comma is missing/)])
  expect(textOf(document.body)).toContain('last good version')
  studio.reload()
  expect(findings()).toEqual([expect.stringContaining('Line 2')])
  expect(box('/name').value).toBe('Shilan')

  await studio.paste(labelledForm({ name: text, age: { type: 'integer' } }))
  expect(question('/age')).not.toBeNull()
  expect(box('/name').value).toBe('Shilan')
})

test('an example opened over the work can be undone, also after a reload', async () => {
  const studio = showStudio()
  setValue(screen.getByLabelText('File name'), 'mine')
  await studio.paste('{ "title": "Half a wo')
  await click(screen.getByText('Family', { selector: 'button' }))
  expect(screen.getByLabelText('File name').value).toBe('family.json')
  await press('Undo')
  expect([screen.getByLabelText('File name').value, studio.text()]).toEqual(['mine', '{ "title": "Half a wo'])

  await press('Redo')
  studio.reload()
  await press('Undo')
  expect(studio.text()).toBe('{ "title": "Half a wo')
})

test.each([
  ['en', 'studio:schema'],
  ['ckb', 'builder:tab'],
])('in %s, first opens on %s', (language, key) => {
  showStudio(browserStorage(), {}, language)
  const [selected] = screen.getAllByRole('tab', { selected: true })
  expect(textOf(selected)).toBe(new Locale(language, STUDIO_CATALOGUE).translator.t(key))
})

test('has a language of its own, which the preview starts in', async () => {
  const studio = showStudio()
  const languages = () => [location.search, document.documentElement.dir, document.querySelector('.dx').lang]
  await press('Arabic')
  studio.reload()
  expect(languages()).toEqual(['?lang=en', 'ltr', 'ar'])
  select('Language of the studio', 'nkb')
  expect(languages()).toEqual(['?lang=nkb', 'rtl', 'kmr-Arab'])
  expect(document.documentElement.lang).toBe('kmr-Arab')
})

test.each(['ckb', 'nkb', 'ar'])('in %s, has no English but the details of findings', async (language) => {
  const studio = showStudio()
  await studio.paste({ __metadata: { __lables: {}, __steps: [{ fields: ['ن'] }] }, properties: { ن: text } })
  openTab('Texts')
  select('Language of the studio', language)
  const page = document.body.cloneNode(true)
  expect(page.querySelector('.studio-problem [lang="en"][dir="ltr"]').textContent).toContain('Did you mean')
  for (const foreign of page.querySelectorAll('[lang="en"], .cm-line, .studio-json')) foreign.remove()
  const labels = ['aria-label', 'title', 'placeholder'].flatMap((name) =>
    [...page.querySelectorAll(`[${name}]`)].map((element) => element.getAttribute(name)),
  )
  const words = [document.title, page.textContent, ...labels].join(' ').replace(/xlsx|CSV|Asia\/\w+|__labels/g, '')
  expect(words.match(/[a-z][a-z ]*/gi)).toBeNull()
})

test('has a title for every kind of finding', () => {
  const t = createTranslate('en', STUDIO_CATALOGUE)
  expect(CODES.filter((code) => findingTitle(t, code) === findingTitle(t, 'unheard_of'))).toEqual([])
})

test('shows an office’s corrections, and its own texts where those cannot be had', async () => {
  const files = {
    '/config.json': { locales: { en: ['studio', 'builder'] } },
    '/locales/en/studio.json': { texts: 'Words' },
  }
  const serve = async (path) => (files[path] ? Response.json(files[path]) : new Response('<html>'))
  showStudio(browserStorage(), await loadCorrections(serve))
  expect(textsOf('.studio-source [role="tab"]').map((title) => title.trim())).toEqual(['Build', 'Schema', 'Words'])
  expect(await loadCorrections(() => Promise.reject(new TypeError('Offline')))).toEqual({})
})

test('keeps the work of two tabs apart, and gives a new tab the latest', () => {
  const shared = new Storage()
  const openBrowserTab = (own = new Storage()) => browserStorage([() => own, () => shared])
  const [first, second] = [openBrowserTab(), openBrowserTab()]
  first.write('file', 'First')
  expect(second.read('file')).toBe('First')
  second.write('file', 'Second')
  expect([first, second, openBrowserTab()].map((tab) => tab.read('file'))).toEqual(['First', 'Second', 'Second'])
})

test('says so when the browser will not keep the work', async () => {
  const full = {
    getItem: () => null,
    setItem() {
      throw new DOMException('Full', 'QuotaExceededError')
    },
  }
  await showStudio(browserStorage([() => full])).paste(NAME_FORM)
  expect(textOf(screen.getByRole('alert'))).toContain('Download it before you leave')
  expect(question('/name')).not.toBeNull()
})

test('opens a file as Windows saves it, and refuses one whose letters are in doubt', async () => {
  const studio = showStudio()
  async function open(name, bytes) {
    fireEvent.change(document.querySelector('header [type="file"]'), { target: { files: [new File([bytes], name)] } })
    await wait(0)
  }
  await open('notepad.json', Buffer.from('\ufeff{\r\n  // تێبینی\r\n  "title": "ڕێگەپێدان",\r\n}', 'utf16le'))
  expect(textOf(within(sheet('English')).getByRole('heading'))).toBe('ڕێگەپێدان')

  await open('ansi.json', Buffer.from('{\n"title": "\xc7\xe1\xc7\xd3\xe3"}', 'latin1'))
  expect(textOf(screen.getByRole('alert'))).toMatch(/ansi.json was not opened. Line 2: .*legacy code page/)
  expect(studio.text()).toContain('ڕێگەپێدان')
})

test('shows the gaps among the texts, and writes edits back without touching the rest', async () => {
  const schema = (more) => `{
  "__metadata": { "__labels": { "ckb": "ف", "nkb": "ف", "ar": "ف", "en": "Form" } },
  "properties": {
    // Keep this comment.
    "city": { "__metadata": { "__labels": { "ckb": "شار", "nkb": "باژێر", "en": "City"${more} } } }
  }
}`
  const studio = showStudio()
  await studio.paste(schema(''))
  await press('Arabic')
  openTab('Texts 1')
  await click(screen.getByLabelText('Only those with gaps'))
  expect(textsOf('tbody th')).toEqual([expect.stringMatching(/^city/)])
  const cell = screen.getByLabelText('Question city, in Arabic')
  expect(cell.getAttribute('aria-invalid')).toBe('true')
  cell.focus()
  typeAtFocus('المدينة')
  await wait(1000)
  expect(textOf(question('/city'))).toContain('المدينة')
  expect(document.activeElement).toBe(cell)
  expect(studio.text()).toBe(schema(', "ar": "المدينة"'))
})

test('imports a sheet as one step to undo, and names what it leaves out', async () => {
  const studio = showStudio()
  await studio.paste({ properties: { city: {}, day: {} } })
  const before = studio.text()
  openTab('Texts')
  const rows = ['city', 'day', 'gone'].map((name) => `#/properties/${name}/__metadata/__labels,نص`)
  const files = [new File([['key,ar', ...rows].join('\n')], 'texts.csv')]
  await import('./texts/sheet-actions.ts')
  fireEvent.change(document.querySelector('.studio-texts [type="file"]'), { target: { files } })
  await vi.waitFor(async () => {
    await wait(0)
    expect(textsOf('.studio-import li')).toEqual([expect.stringMatching(/^Row 4: The form no longer has .*gone/)])
  })
  expect(screen.getByLabelText('Question day, in Arabic').value).toBe('نص')
  await press('Undo')
  expect(studio.text()).toBe(before)
})

test('undoes one text at a time, however quickly or slowly they were typed', async () => {
  const studio = showStudio()
  await studio.paste({ properties: { city: {} } })
  openTab('Texts')
  const [arabic, english] = ['Arabic', 'English'].map((name) => screen.getByLabelText(`Question city, in ${name}`))
  async function undo() {
    fireEvent.blur(document.activeElement)
    await press('Undo')
    await wait(1000)
    return [arabic.value, english.value]
  }
  arabic.focus()
  typeAtFocus('المدينة')
  english.focus()
  typeAtFocus('Ci')
  await wait(60_000)
  typeAtFocus('ty')

  expect(await undo()).toEqual(['المدينة', ''])
  expect(await undo()).toEqual(['', ''])
  expect(JSON.parse(studio.text())).toEqual({ properties: { city: {} } })
})
