import type { Page } from '@playwright/test'
import { readFile } from 'node:fs/promises'
import { join } from 'node:path'
import type { Language } from '../src/core/languages.ts'
import { startTestServer } from '../src/server/test-support/test-server.ts'
import { startWebhookReceiver } from '../src/server/test-support/webhook-receiver.ts'
import { correctForm, fillForm, readStatus, sendForm, signIn } from '../src/testing/index.ts'
import { audit } from './support/audit.ts'
import { passport } from './support/examples.ts'
import { pngFile } from './support/files.ts'
import { test as base, expect } from './support/fixtures.ts'
import { APP_DIR } from './support/require-build.ts'

const DESK = { width: 1280, height: 800 }
const MESSAGE = 'وێنەکە لێڵە. <b>Send a sharp one.</b>'

/** A server of its own, so that the office sees, and the receiver hears of, nobody else. */
const test = base.extend<{ receiver: Awaited<ReturnType<typeof startWebhookReceiver>>; clerk: Page }>({
  // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern.
  async receiver({}, use) {
    const receiver = await startWebhookReceiver()
    await use(receiver)
    receiver.stop()
  },
  async site({ receiver }, use) {
    const server = await startTestServer({ formsDir: join(APP_DIR, 'forms'), appDir: APP_DIR, env: receiver.env })
    await use({ url: server.url, setForm: () => Promise.reject(new Error('This server has only the examples')) })
    await server.stop()
  },
  async clerk({ browser, faults }, use) {
    const context = await browser.newContext({ viewport: DESK })
    await faults.watch(context)
    await use(await context.newPage())
    await context.close()
  },
})

/** Presses a shortcut once the page offers it. */
async function shortcut(page: Page, key: string): Promise<void> {
  await page.locator(`[aria-keyshortcuts="${key}"]`).waitFor()
  await page.keyboard.press(key.toLowerCase())
}

async function auditAtDesk(page: Page, name: string, axeIn: Language[]): Promise<void> {
  await audit(page, name, { axeIn })
  await page.setViewportSize(DESK)
}

test('a passport is sent, returned for its photo, mended and approved, and a receiver hears each step @server', async ({
  page: citizen,
  open,
  submitted,
  clerk,
  receiver,
  faults,
}) => {
  faults.expect(/401/)
  const heard = () => receiver.events.map(({ type, status }) => `${type} ${status}`)

  const { id, reference } = await test.step('the citizen sends the form', async () => {
    await open('passport')
    await fillForm(citizen, passport)
    const receipt = await sendForm(citizen)
    await expect.poll(heard).toEqual(['submission.received received'])
    return receipt
  })
  const [first] = await submitted()

  await test.step('the name `office` finds it', async () => {
    await clerk.goto('/')
    await signIn(clerk, 'office')
    await expect(clerk).toHaveURL(/\/office$/)
    await auditAtDesk(clerk, 'the forms', ['nkb'])
    await clerk.locator('[data-form="passport"] [data-count="received"] a').click()
    await shortcut(clerk, '/')
    await clerk.keyboard.type(reference)
    await clerk.keyboard.press('Enter')
    await expect(clerk).toHaveURL(new RegExp(`q=${reference}&status=received`))
    await auditAtDesk(clerk, 'the list', ['ar'])
    await clerk.keyboard.press('j')
    await clerk.keyboard.press('Enter')
    await expect(clerk.locator('[data-answer="/district"] dd')).toHaveText('Shaqlawa')
    await expect(clerk.locator('[data-file="/photo"] img')).toHaveJSProperty('naturalWidth', 1)
  })

  await test.step('the clerk returns it for its photo', async () => {
    await shortcut(clerk, 'R')
    await clerk.locator('[data-tick="/photo"]').press('Space')
    await shortcut(clerk, 'M')
    await clerk.keyboard.insertText(MESSAGE)
    await auditAtDesk(clerk, 'a return', ['ckb'])
    await clerk.keyboard.press('Control+Enter')
    await expect(clerk.locator('[data-notice="done"]')).toBeFocused()
    await expect.poll(() => heard().slice(1)).toEqual(['submission.status_changed returned'])
  })

  await test.step('the citizen mends only that', async () => {
    await citizen.reload()
    expect(await readStatus(citizen)).toMatchObject({ status: 'returned', message: MESSAGE, toCorrect: ['/photo'] })
    await correctForm(citizen, { photo: pngFile('sharp.png') })
    expect(await sendForm(citizen)).toEqual({ id, reference })
    const [corrected, ...others] = await submitted()
    expect(corrected.answers.photo).not.toBe(first.answers.photo)
    expect([corrected.answers, others]).toEqual([{ ...first.answers, photo: corrected.answers.photo }, []])
    await expect.poll(() => heard().slice(2)).toEqual(['submission.revised received'])
  })

  await test.step('the clerk sees what changed, and approves', async () => {
    await clerk.reload()
    await expect(clerk.locator('[data-change] > *')).toHaveText(['Photo of you', /photo\.png/, /sharp\.png/])
    await clerk.locator('.office-record summary').click()
    await auditAtDesk(clerk, 'a correction', ['en'])
    await shortcut(clerk, 'A')
    await clerk.keyboard.press('Enter')
    await expect(clerk.locator('[data-status]')).toHaveText('Approved')
    await expect.poll(() => heard().slice(3)).toEqual(['submission.status_changed approved'])
    expect(receiver.events.map((event) => event.reference)).toEqual(Array(4).fill(reference))
    await citizen.reload()
    expect((await readStatus(citizen)).history).toEqual(['received', 'returned', 'received', 'approved'])
  })

  await test.step('the office downloads it, and its author sees the counts', async () => {
    await shortcut(clerk, 'U')
    const [download] = await Promise.all([clerk.waitForEvent('download'), clerk.getByText('JSON Lines').click()])
    expect(JSON.parse(await readFile(await download.path(), 'utf8'))).toMatchObject({ reference, status: 'approved' })
    await clerk.getByRole('link', { name: 'How the form is doing' }).click()
    await expect(clerk.locator('[data-chart="returned"] tr > *')).toHaveText(['Photo of you', '1'])
    await auditAtDesk(clerk, 'the counts', ['ckb'])
  })
})
