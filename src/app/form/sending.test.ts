import { FORM_PATH, openForm, settle, wait, waitForSave } from '../test-support/harness.ts'
import { describe, expect, it } from 'vitest'
import { formOf, nameOnly, text } from '../test-support/forms.ts'

const SENDING = /^POST .*\/submissions/
const sentAnswers = (mocks) => mocks.submissions.map(({ answers }) => answers)

async function filledIn(mockOptions?) {
  const app = await openForm(nameOnly, mockOptions)
  await app.page.fill({ name: 'Azad' })
  return app
}

describe('Send', () => {
  it('says when the daily quota is used up, and the same answers go on the next day', async () => {
    let daysLater = 0
    const now = () => new Date(Date.now() + daysLater * 86_400_000)
    const { page, mocks } = await filledIn({ quota: { submissions: 1 }, now })
    await page.send()
    await page.goto(FORM_PATH)
    await page.fill({ name: 'Aram' })
    await page.send()
    expect(page.notice('overQuota')).toContain('as much as is allowed in one day')
    expect([page.answers, mocks.submissions.length]).toEqual([{ '/name': 'Aram' }, 1])
    daysLater = 2
    await page.send()
    expect(sentAnswers(mocks)).toEqual([{ name: 'Azad' }, { name: 'Aram' }])
  })

  it('says when the form is no longer offered, and keeps the answers on the page', async () => {
    const { page, mocks } = await filledIn()
    await waitForSave()
    mocks.removeForm('permit')
    await page.send()
    expect(page.notice('withdrawn')).toContain('the office no longer offers it')
    expect([page.answers, mocks.submissions]).toEqual([{ '/name': 'Azad' }, []])
    await page.reload()
    expect(page.text('h1')).toBe('This form is no longer offered')
  })

  it('fails offline with the answers kept, and works once the link is back', async () => {
    const { page, mocks } = await openForm(nameOnly)
    page.device.setOnline(false)
    await page.fill({ name: 'Azad' })
    await waitForSave()
    await page.send()
    await wait(1000)
    expect([page.draftStatus, page.text()]).toEqual([
      'not-saved',
      expect.stringContaining('Your answers are still here'),
    ])
    page.device.setOnline(true)
    await settle()
    expect(page.draftStatus).toBe('saved')
    await page.send()
    expect(sentAnswers(mocks)).toEqual([{ name: 'Azad' }])
  })

  it('survives a 5xx from every route, and a reload meanwhile', async () => {
    const { page, mocks } = await filledIn()
    const recover = page.answerWith(/ \/(api|auth)\//, '<h1>Bad Gateway</h1>', { status: 502 })
    await page.send()
    expect(page.text()).toContain('Your answers are still here')
    await page.reload()
    expect(page.name).toBe('outage')
    recover()
    await page.press('retry')
    expect(page.name).toBe('review')
    await page.send()
    expect(sentAnswers(mocks)).toEqual([{ name: 'Azad' }])
  })

  it('shows the reference even if the link drops right after it', async () => {
    const { page, mocks } = await filledIn()
    const recover = page.cut(/^GET \/api\/submissions\//)
    await page.send()
    await wait(1000)
    expect(page.text('[data-reference]')).toBe(mocks.submissions[0].reference)
    recover()
    await page.press('retry')
    expect(page.answers).toEqual({ '/name': 'Azad' })
  })
})

describe('a reply to the submission that never arrives', () => {
  async function loseReply() {
    const app = await filledIn()
    app.page.loseReply(SENDING)
    await app.page.send()
    expect(app.page.text()).toContain('try again')
    return app
  }

  it('gives one submission and its receipt, also after a reload', async () => {
    const { page, mocks } = await loseReply()
    await page.reload()
    await page.send()
    expect(mocks.submissions).toMatchObject([{ reference: page.text('[data-reference]') }])
    await page.followLink('See all forms')
    expect([page.name, page.find('[data-has-draft]')]).toEqual(['forms', null])
  })

  it('is not sent twice unawares when an answer is changed first', async () => {
    const { page, mocks } = await loseReply()
    await page.press('change')
    await page.fill({ name: 'Aram' })
    await page.send()
    expect(page.notice('alreadySent')).toContain('Your earlier attempt did arrive')
    expect([sentAnswers(mocks), page.answers]).toEqual([[{ name: 'Azad' }], { '/name': 'Aram' }])
  })
})

describe('a form that changes before it is sent', () => {
  it('shows what is now needed', async () => {
    const { page, mocks } = await openForm(formOf({ name: text, fax: text }))
    await page.fill({ name: 'Azad' })
    mocks.setForm('permit', formOf({ name: text, phone: text }, { required: ['phone'] }))
    await page.send()
    expect(page.notice('changed')).toBeTruthy()
    expect(Object.keys(page.errors)).toEqual(['/phone'])
    await page.fill({ phone: '0750' })
    await page.send()
    expect(sentAnswers(mocks)).toEqual([{ name: 'Azad', phone: '0750' }])
  })

  it('shows an answer that it would drop before anything is stored', async () => {
    const { page, mocks } = await openForm(formOf({ name: text, tel: { ...text, title: 'Your phone' } }))
    await page.fill({ name: 'Azad', tel: '0750' })
    await waitForSave()
    mocks.setForm('permit', formOf({ name: text, mobile: text }))
    await page.send()
    expect(page.notice('notSent')).toContain('because it has changed')
    expect(page.notice('changed')).toMatch(/Your phone.*0750/)
    expect(document.activeElement.dataset.notice).toBe('changed')
    expect(mocks.submissions).toEqual([])
    await page.send()
    expect([page.name, sentAnswers(mocks)]).toEqual(['receipt', [{ name: 'Azad' }]])
  })
})
