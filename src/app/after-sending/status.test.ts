import { wait } from '../test-support/harness.ts'
import { describe, expect, it } from 'vitest'
import { PROMISED_FILE } from '../../core/runtime.ts'
import { formOf, nameOnly, pdf, text } from '../test-support/forms.ts'
import { sent } from '../test-support/sent.ts'

const valuesOf = (page, name) => page.findAll(`[data-${name}]`).map((it) => it.getAttribute(`data-${name}`))
const offered = (page) => ['correct', 'withdraw'].filter((action) => page.find(`[data-action="${action}"]`))

describe('the receipt and the list', () => {
  it.each([
    ['received', 'Your form has been sent', ['withdraw']],
    ['in_review', 'The office is reviewing your form', ['withdraw']],
    ['returned', 'Your form needs correcting', ['correct', 'withdraw']],
    ['approved', 'Your form has been approved', []],
    ['rejected', 'Your form has been rejected', []],
    ['withdrawn', 'You have withdrawn your form', []],
  ])('show a submission that is %s', async (status, heading, actions) => {
    const { page, receipt } = await sent(nameOnly, { name: 'Azad' }, { scenario: `status-${status.replace('_', '-')}` })
    await page.goto(receipt)
    expect([page.text('h1'), offered(page), valuesOf(page, 'history')[0]]).toEqual([heading, actions, status])
    await page.followLink('Sent forms')
    expect([page.name, valuesOf(page, 'status')]).toEqual(['submissions', [status]])
  })

  it('keep a message as text, on top and later in the history', async () => {
    const { page, mocks, id, receipt } = await sent(nameOnly, { name: 'Azad' })
    const message = '<img src=x> **{{name}}**\n$t(send) https://example.org'
    mocks.setStatus(id, { status: 'returned', message, pointers: ['/name'] })
    await page.goto(receipt)
    expect(page.find('[data-notice="office"] [data-message]').textContent).toBe(message)
    mocks.setStatus(id, { status: 'rejected', message: 'Too late' })
    await page.reload()
    const messages = page.findAll('[data-message]').map((it) => [it.textContent, it.children.length])
    expect(messages).toEqual([
      ['Too late', 0],
      [message, 0],
    ])
  })

  it('can be given only a status that the API would allow', async () => {
    const { mocks } = await sent(nameOnly, { name: 'Azad' })
    const change = (to) => () => mocks.setStatus('MOCK-0001', to)
    expect(() => mocks.setStatus('other', { status: 'approved' })).toThrow('No submission has')
    expect(change({ status: 'received' })).toThrow('cannot become')
    expect(change({ status: 'rejected' })).toThrow('needs "message"')
    expect(change({ status: 'returned', message: 'No', pointers: ['/nam'] })).toThrow('No question is at "/nam"')
  })

  it('work behind an API that has no statuses', async () => {
    const { page, receipt } = await sent(nameOnly, { name: 'Azad' }, { scenario: 'no-statuses' })
    await page.goto(receipt)
    expect([page.text('h1'), page.answers]).toEqual(['Your form has been sent', { '/name': 'Azad' }])
    expect([offered(page), page.find('[data-status], [data-history]')]).toEqual([[], null])
    await page.followLink('Sent forms')
    expect([valuesOf(page, 'submission').length, page.find('[data-status]')]).toEqual([1, null])
    expect((await page.goto(`${receipt}/withdraw`)).name).toBe('notFound')
  })

  it('pass over a status that another API has made up', async () => {
    const { page, receipt } = await sent(nameOnly, { name: 'Azad' })
    page.intercept(/^GET \/api\/submissions\/[^/]+$/, async (passOn) =>
      Response.json({ ...(await (await passOn()).json()), status: 'PENDING' }),
    )
    await page.goto(receipt)
    expect([page.text('h1'), offered(page), page.find('[data-status]')]).toEqual(['Your form has been sent', [], null])
  })
})

describe('withdrawing', () => {
  async function confirming() {
    const app = await sent(nameOnly, { name: 'Azad' })
    await app.page.goto(`${app.receipt}/withdraw`)
    return app
  }

  it('happens only once it is confirmed, and survives a lost reply', async () => {
    const { page, mocks } = await confirming()
    await page.press('cancel')
    await wait(1000)
    await page.press('withdraw')
    await wait(1000)
    expect([page.name, mocks.submissions[0].status]).toEqual(['withdraw', 'received'])
    page.loseReply(/^POST .*\/status/)
    await page.press('confirm-withdraw')
    expect(page.notice('failed')).toContain('could not confirm')
    await page.press('confirm-withdraw')
    expect([page.name, valuesOf(page, 'history')]).toEqual(['receipt', ['withdrawn', 'received']])
  })

  it('says so when the office has decided meanwhile', async () => {
    const { page, mocks, id } = await confirming()
    mocks.setStatus(id, { status: 'approved' })
    await page.press('confirm-withdraw')
    expect(page.text()).toContain('can no longer be withdrawnYour form has been approved.')
  })
})

describe('a promised file', () => {
  const later = { __isUpload: true, __upload: { later: true } }
  const schema = formOf(
    { scan: { ...text, __metadata: later }, deeds: { type: 'array', items: text, __metadata: later } },
    { required: ['scan'], dependencies: { scan: { properties: { pages: text } } } },
  )
  const promised = { scan: PROMISED_FILE, deeds: [PROMISED_FILE], pages: '3' }

  it('is owed on the receipt, and sent from there once, even if a reply is lost', async () => {
    const { page, mocks, receipt } = await sent(schema, promised)
    await page.goto(receipt)
    expect(page.answers).toEqual({ '/scan': 'To be sent later', '/deeds': 'To be sent later', '/pages': '3' })
    expect(page.text()).not.toContain('Other answers')
    await page.click('[data-owed="/deeds"] a')
    await wait(1000)
    await page.press('send')
    expect([page.errors, page.find('[data-promise]')]).toEqual([{ '/deeds': 'Attach a file for “Deeds”' }, null])

    await page.fill({ deeds: [pdf('one.pdf'), pdf('two.pdf')] })
    page.loseReply(/^POST .*\/files/)
    await page.press('send')
    expect(page.notice('failed')).toBeTruthy()
    await page.press('send')
    expect([page.notice('fileSent'), valuesOf(page, 'owed')]).toEqual([expect.any(String), ['/scan']])
    expect(mocks.submissions).toMatchObject([{ revision: 2, answers: { deeds: mocks.uploads.map(({ id }) => id) } }])
    await page.followLink('Sent forms')
    expect(page.notice('owed')).toBe('You still have a file to send.')
  })

  it('is not taken once the office has decided', async () => {
    const { page, mocks, id, receipt } = await sent(schema, promised)
    await page.goto(`${receipt}/file?question=/scan`)
    await page.fill({ scan: [pdf()] })
    mocks.setStatus(id, { status: 'approved' })
    await page.press('send')
    expect(page.notice('movedOn')).toContain('status has changed')
    expect((await page.reload()).name).toBe('unavailable')
  })

  it('stays promised through a correction of something else', async () => {
    const { page, mocks, id, receipt } = await sent(schema, promised)
    mocks.setStatus(id, { status: 'returned', message: 'Count again', pointers: ['/pages'] })
    await page.goto(`${receipt}/correct`)
    await page.fill({ pages: '4' })
    await page.send()
    expect(mocks.submissions).toMatchObject([{ answers: { pages: '4' }, owed: ['/scan', '/deeds'] }])
  })
})
