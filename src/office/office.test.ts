import { click, fill, find, openOffice, press, shortcut, text, texts, until } from './test-support/office-tab.ts'
import { fireEvent } from '@testing-library/react'
import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { afterAll, beforeAll, expect, it, onTestFinished } from 'vitest'
import { PROMISED_FILE } from '../core/runtime.ts'
import { signIn } from '../server/test-support/browser.ts'
import { brokenClamd } from '../server/test-support/clamd.ts'
import { PERMIT, png, writeForm } from '../server/test-support/office.ts'
import { startTestServer } from '../server/test-support/test-server.ts'

const MARKUP = '<img src=x onerror=alert(1)> **bold** {{status}}'
const PAPER = { type: 'string', __metadata: { __isUpload: true, __upload: { later: true } } }
const OWING = { ...PERMIT, required: ['name', 'paper'], properties: { ...PERMIT.properties, paper: PAPER } }
const VERIFIED_NAME = { type: 'string', __metadata: { __prefill: { claim: 'name', locked: true } } }

let server, citizen, clerk, colleague
const formsDir = mkdtempSync(join(tmpdir(), 'daxwaz-forms-'))

beforeAll(async () => {
  for (const id of ['permit', 'queue', 'counted']) writeForm(formsDir, id, PERMIT)
  writeForm(formsDir, 'owing', OWING)
  writeForm(formsDir, 'verified', { ...PERMIT, properties: { name: VERIFIED_NAME } })
  server = await startTestServer({ formsDir })
  citizen = await signIn(server.url, 'Shilan')
  clerk = await signIn(server.url, 'office')
  colleague = await signIn(server.url, 'Rebin')
  await server.services.store.staff.grant('permit', 'Rebin')
})

afterAll(async () => {
  await server.stop()
  rmSync(formsDir, { recursive: true })
})

const send = async (answers, form = 'permit') => (await citizen.submit(form, answers)).body
const setStatus = (id, change, by = colleague) => by.send('POST', `/api/submissions/${id}/status`, change)
const correct = (id, answers) =>
  citizen.send('POST', `/api/submissions/${id}/revisions`, { version: 'v', answers }, { 'idempotency-key': id })
const historyOf = async (id) => (await citizen.get(`/api/submissions/${id}`)).body.history
const open = ({ id }, browser = clerk) => openOffice(browser, `/office/submissions/${id}`)
const shows = (selector, expected) => until(() => expect(texts(selector)).toEqual(expected))
const message = async () => (await find('[name="message"]')).value
const sendDecision = () => press('Enter', { ctrlKey: true })

it('shows staff only their forms, and tells others that the page is not for them', async () => {
  const tab = await openOffice(colleague, '/office')
  await shows('[data-form] th', ['Permit'])
  await tab.goto('/office/forms/queue/submissions')
  await find('[data-page="notFound"]')
  tab.fetch = (url, init) => citizen.fetch(url, init)
  await tab.goto('/office')
  await find('[data-page="notStaff"]')
})

it('works through a queue by keyboard, across pages and after a submission has left the filter', async () => {
  const sent = []
  for (const name of ['a 100% & b', 'second', 'third', 'fourth']) sent.push(await send({ name }, 'queue'))
  const [first, second, third, fourth] = sent.map(({ reference }) => reference)
  await setStatus(sent[1].id, { status: 'in_review' }, clerk)
  const tab = await openOffice(clerk, '/office')
  tab.fetch = (url, init) =>
    clerk.fetch(/submissions(?!.*limit)(\?|$)/.test(url) ? `${url}${url.includes('?') ? '&' : '?'}limit=2` : url, init)
  await shows('[data-form="queue"] [data-count="received"]', ['3 Received'])
  await click('[data-form="queue"] [data-count="received"] a')
  await shows('[data-row]', [first, third])
  expect(await text('[data-notice="unfiltered"]')).toMatch(/do not apply .*: 4$/)
  await click('[rel="next"]')
  await shows('[data-row]', [fourth])
  await click('[rel="prev"]')
  await shows('[data-row]', [first, third])
  expect(texts('[rel="prev"]')).toEqual([])

  press('j')
  press('j')
  fireEvent.click(document.activeElement)
  await shows('[data-reference]', [third])
  // As a Kurdish layout sends the key at A.
  await shortcut('A', { key: 'ا', code: 'KeyA' })
  fireEvent.click(document.activeElement)
  expect(await text('[data-notice="done"]')).toContain('Approved')
  await tab.reload()
  await shortcut('J')
  await shows('[data-reference]', [fourth])
  await shortcut('K')
  await shows('[data-reference]', [first])
  await shortcut('U')
  await until(() => expect(document.activeElement.textContent).toBe(first))
  expect(location.search).toMatch(/^\?status=received&order=oldest/)

  await fill('[name="status"]', '')
  await shows('[data-row]', [first, second])
  await shortcut('/')
  fireEvent.change(document.activeElement, { target: { value: '100% &' } })
  await click('[data-action="search"]')
  await shows('[data-row]', [first])
  await tab.reload()
  await shows('[data-row]', [first])
  expect((await find('[name="q"]')).value).toBe('100% &')
})

it('returns the ticked questions with a message, which like an answer stays text', async () => {
  const sent = await send({ name: MARKUP, children: [{ name: 'Ava' }] })
  const tab = await open(sent)
  await shortcut('R')
  expect(document.activeElement.dataset.tick).toBe('/name')
  sendDecision()
  await find('[data-error="message"]')
  // In the box, a letter is no shortcut.
  press('a')
  await fill('[name="message"]', MARKUP)
  sendDecision()
  await find('[data-error="pointers"]')
  await click('[data-tick="/children/0/name"]')
  await tab.reload()
  expect([await message(), await text('[data-ticked]')]).toEqual([MARKUP, 'Name (Children 1)'])
  await click('[data-action="decide"]')
  await find('[data-notice="done"]')

  expect((await historyOf(sent.id))[1]).toMatchObject({ message: MARKUP, pointers: ['/children/0/name'] })
  expect([await text('[data-message]'), await text('[data-answer="/name"] dd')]).toEqual([MARKUP, MARKUP])
  expect([texts('main img'), texts('[data-decide]')]).toEqual([[], ['Reject']])
  expect(tab.storedKeys().join()).not.toContain(sent.id)
})

it('tells the slower of two clerks, who keeps their message and decides again on what they now see', async () => {
  const sent = await send({ name: 'Ava' })
  await open(sent)
  await shortcut('X')
  await fill('[name="message"]', 'Too young')
  await setStatus(sent.id, { status: 'returned', message: 'Age?', pointers: ['/age'] })
  await correct(sent.id, { name: 'Ava', age: 30 })
  sendDecision()
  expect(await text('[data-notice="overtaken"]')).toMatch(/The sender changed .* “Received”/)
  expect([texts('[data-change] > *'), await message()]).toEqual([['Age', 'Not answered', '30'], 'Too young'])

  await setStatus(sent.id, { status: 'approved' })
  sendDecision()
  await until(() => expect(texts('[data-notice="overtaken"]')[0]).toMatch(/Rebin changed .* “Approved”/))
  expect([await message(), texts('[data-action="decide"]')]).toEqual(['Too young', []])
  expect((await historyOf(sent.id)).map(({ status }) => status)).not.toContain('rejected')
})

it('knows its own decision when only the reply was lost', async () => {
  const sent = await send({ name: 'Ava' })
  const tab = await open(sent)
  await shortcut('X')
  await fill('[name="message"]', 'No')
  const { fetch } = tab
  tab.fetch = (url, init) => fetch(url, init).then(() => Promise.reject(new TypeError('Failed to fetch')))
  sendDecision()
  await find('[data-notice="failed"]')
  tab.fetch = fetch
  sendDecision()
  expect(await text('[data-notice="done"]')).toContain('Rejected')
})

it('keeps a message when the session ends, and forgets it on signing out', async () => {
  const sent = await send({ name: 'Ava' })
  const browser = await signIn(server.url, 'Rebin')
  const tab = await open(sent, browser)
  await shortcut('X')
  await fill('[name="message"]', 'Kept')
  browser.cookies.clear()
  sendDecision()
  await click('[data-notice="session-ended"] [data-action="sign-in"]')
  await until(() => expect(new URL(tab.loaded[0]).searchParams.get('returnTo')).toBe(location.pathname))
  tab.fetch = (url, init) => colleague.fetch(url, init)
  await tab.reload()
  expect(await message()).toBe('Kept')
  await click('[data-action="sign-out"]')
  await until(() => expect([texts('[data-answer]'), tab.storedKeys()]).toEqual([[], ['sign-out']]))
})

it('shows what a correction changed and left, what is owed, earlier revisions and who saw them', async () => {
  const upload = () => citizen.upload('owing', '/photo', png())
  const answers = { name: 'Ava', paper: PROMISED_FILE }
  const [before, after] = [await upload(), await upload()]
  const sent = await send({ ...answers, photo: before, children: [{ name: 'A' }, { name: 'B' }] }, 'owing')
  await setStatus(sent.id, { status: 'returned', message: 'Mend', pointers: ['/name', '/photo'] }, clerk)
  await correct(sent.id, { ...answers, photo: after, children: [{ name: 'A' }] })
  await open(sent)

  await shows('[data-change] th', ['Photo', 'Name (Children 2)'])
  const linked = [...document.querySelectorAll('[data-change="/photo"] a')].map((link) => link.getAttribute('href'))
  expect(linked).toEqual([before, after].map((id) => `/api/uploads/${id}/content`))
  expect(await text('[data-notice="untouched"]')).toBe('Returned, but not changed: Name')
  expect(await text('[data-owed="/paper"]')).toContain('Promised')
  const record = await find('.office-record')
  record.open = true
  fireEvent(record, new Event('toggle'))
  await shows('[data-access] td:not(:first-child)', [
    ...['office', 'Opened it'],
    ...['The sender', 'Sent a new revision Revision 2'],
    ...['office', 'Changed the status Needs correcting'],
  ])

  await click('[data-revision="1"]')
  await find('[data-notice="earlier-revision"]')
  expect([await text('[data-answer="/children/1/name"] dd'), texts('[data-decide]')]).toEqual(['B', []])
})

it('names a sender by what their sign-in vouched for, and finds their other applications', async () => {
  await colleague.submit('verified', {})
  const [earlier, sent] = [await send({}, 'verified'), await send({}, 'verified')]
  await open(sent)
  expect(await text('[data-sender]')).toBe('Shilan From their digital ID')
  await click('[data-action="same-account"]')
  await shows('[data-row]', [sent.reference, earlier.reference])
})

it('says why the scanner keeps a file from opening', async () => {
  const files = {
    photo: await citizen.upload('permit', '/photo', png()),
    paper: await citizen.upload('permit', '/paper', png()),
  }
  const tab = await open(await send({ name: 'Ava', ...files }))
  let verdict = ''
  const env = { SCAN__CLAMD_URL: await brokenClamd((socket) => socket.end(verdict)) }
  const scanning = await startTestServer({ formsDir, dataDir: server.dataDir, env })
  onTestFinished(scanning.stop)
  const picture = await find('[data-file="/photo"] img')
  tab.fetch = (url, init) => clerk.at(scanning.url).fetch(url, init)

  await click('[data-file="/paper"] a')
  expect(await text('[data-file="/paper"] [data-file-state="scannerDown"]')).toContain('not answering')
  verdict = 'stream: Test FOUND\0'
  fireEvent.error(picture)
  expect(await text('[data-file="/photo"] [data-file-state="infected"]')).toContain('has blocked this file')
})

it('charts the counts, and lets the shortcuts be switched off', async () => {
  const sent = await send({ name: 'Ava' }, 'counted')
  await setStatus(sent.id, { status: 'returned', message: 'Who?', pointers: ['/children/0/name'] }, clerk)
  await citizen.send('PUT', '/api/forms/counted/draft', { version: 'v', answers: { name: 'A' } })
  const tab = await openOffice(clerk, '/office/forms/counted/counts')
  await shows('[data-chart] tr', ['Began2', 'Sent1', 'Step 11', 'Children › Name1'])

  await click('[name="shortcuts"]')
  await tab.goto(`/office/submissions/${sent.id}`)
  await find('[data-decide="rejected"]')
  press('x')
  expect([texts('[aria-keyshortcuts]'), texts('[name="message"]')]).toEqual([[], []])
})
