import { FORM_PATH, wait, waitForSave } from '../../test-support/harness.ts'
import { describe, expect, it } from 'vitest'
import { formOf, nameOnly, text } from '../../test-support/forms.ts'
import { sent } from '../../test-support/sent.ts'

const SENDING = /^POST .*\/revisions/
const names = ['name', 'city', 'street', 'job']
const fourSteps = formOf(Object.fromEntries(names.map((name) => [name, text])), {
  required: names,
  __metadata: { __steps: names.map((name) => ({ __labels: { en: name, ar: name, ckb: name }, fields: [name] })) },
})
const answers = { name: 'Azad', city: 'Erbl', street: 'Gulan', job: 'Bakr' }
const marked = (page) =>
  page.findAll('[data-returned]').map((note) => {
    const { field, answer } = note.closest('[data-field], [data-answer]').dataset
    return field ?? answer
  })

async function correcting(schema, given, pointers, mockOptions?) {
  const app = await sent(schema, given, mockOptions)
  app.mocks.setStatus(app.id, { status: 'returned', message: 'Check the spelling', pointers })
  await app.page.goto(`${app.receipt}/correct`)
  return app
}

it('visits only the steps that the office has named, and keeps the reference', async () => {
  const { page, mocks, receipt } = await correcting(fourSteps, answers, ['/job', '/city'])
  expect([page.address, marked(page)]).toEqual([`${receipt}/correct/steps/2`, ['/city']])
  expect(page.notice('office')).toContain('Check the spelling')
  expect(page.input('/city').getAttribute('aria-describedby')).toContain(page.find('[data-returned]').id)
  await page.fill({ city: 'Erbil' })
  await page.press('continue')
  expect(page.name).toBe('4')
  await page.press('continue')
  expect([page.name, marked(page)]).toEqual(['review', ['/city', '/job']])
  expect(page.findAll('[data-to-correct]').map(({ dataset }) => dataset.changed)).toEqual(['true', 'false'])
  await page.press('send')
  expect([page.text('h1'), page.text('[data-reference]')]).toEqual(['Your correction has been sent', 'MOCK-0001'])
  expect(mocks.submissions).toMatchObject([{ revision: 2, status: 'received', answers: { ...answers, city: 'Erbil' } }])
  expect([mocks.drafts, page.stored.includes('Erbil')]).toEqual([[], false])
  await page.back()
  expect(page.name).toBe('unavailable')
})

it('stops at a step that the correction has given a new question', async () => {
  const needsJob = { if: { required: ['name'], properties: { name: { const: 'Aram' } } }, then: { required: ['job'] } }
  const { page } = await correcting({ ...fourSteps, required: [], ...needsJob }, { name: 'Azad' }, ['/name'])
  await page.fill({ name: 'Aram' })
  await page.press('continue')
  expect(page.name).toBe('4')
})

it('has a draft of its own, for any device, apart from a new application', async () => {
  const { page, mocks, receipt, otherDevice } = await correcting(nameOnly, { name: 'Azd' }, ['/name'])
  await waitForSave()
  expect(mocks.drafts).toEqual([])
  await page.fill({ name: 'Azad' })
  await waitForSave()
  const other = await otherDevice()
  expect((await other.goto(FORM_PATH)).input('/name').value).toBe('')
  expect((await other.goto(`${receipt}/correct`)).input('/name').value).toBe('Azad')

  await other.fill({ name: 'Aram' })
  await waitForSave()
  await page.send()
  expect([page.notice('conflict'), mocks.submissions[0].revision]).toEqual([expect.any(String), 1])
  await page.press('keep-theirs')
  await page.press('send')
  expect(mocks.submissions[0].answers).toEqual({ name: 'Aram' })
})

it('is sent once when a reply is lost, and keeps what was typed through a reload', async () => {
  const { page, mocks } = await correcting(nameOnly, { name: 'Azd' }, ['/name'])
  await page.fill({ name: 'Azad' })
  await page.reload()
  page.loseReply(SENDING)
  page.cut(/^GET .*\/submissions$/)
  await page.send()
  expect(page.notice('failed')).toContain('Your answers are still here')
  await page.press('send')
  expect([page.name, mocks.submissions]).toMatchObject(['receipt', [{ revision: 2, answers: { name: 'Azad' } }]])
})

it('does not answer a later return that the citizen has not read', async () => {
  const { page, mocks, id, receipt, otherDevice } = await correcting(nameOnly, { name: 'Azd' }, ['/name'])
  const other = await (await otherDevice()).goto(`${receipt}/correct`)
  await other.press('continue')
  expect(other.notice('unchanged')).toContain('You have not changed any answer')
  await other.press('send')
  mocks.setStatus(id, { status: 'returned', message: 'Still wrong', pointers: ['/name'] })
  await page.fill({ name: 'Old page' })
  await waitForSave()
  expect(mocks.drafts).toHaveLength(1)
  await page.send()
  expect([page.notice('movedOn'), mocks.submissions[0].revision]).toEqual([
    expect.stringMatching(/returned it again/),
    2,
  ])
  await page.goto(`${receipt}/correct`)
  expect([page.input('/name').value, page.notice('unsent')]).toEqual(['Azd', expect.stringContaining('Old page')])

  expect((await other.goto(`${receipt}/correct`)).input('/name').value).toBe('Azd')
  await other.fill({ name: 'Azad' })
  await other.send()
  expect(mocks.submissions).toMatchObject([{ revision: 3, answers: { name: 'Azad' } }])
})

it('says at the next save that the form was rejected, stops saving, and keeps what was typed', async () => {
  const { page, mocks, id } = await correcting(nameOnly, { name: 'Azd' }, ['/name'])
  mocks.setStatus(id, { status: 'rejected', message: 'Too late' })
  await page.fill({ name: 'Aza' })
  await waitForSave()
  expect(page.notice('movedOn')).toMatch(/^Your form has been rejected\. Nothing more can be sent/)
  let saves = 0
  page.intercept(/^PUT /, (passOn) => (saves++, passOn()))
  await page.fill({ name: 'Azad' })
  await wait(20_000)
  await page.send()
  expect([saves, page.findAll('[role="alert"]').length, page.draftStatus]).toEqual([0, 1, undefined])
  await page.reload()
  await page.reload()
  expect([page.name, page.answers]).toEqual(['unavailable', { '/name': 'Azad' }])
  await page.signOut()
  expect(page.stored).not.toContain('Azad')
})

it('offers no new start for a correction that another device has sent, and forgets the same answers', async () => {
  const { page, receipt, otherDevice } = await correcting(nameOnly, { name: 'Azd' }, ['/name'])
  await page.fill({ name: 'Azad' })
  await waitForSave()
  await (await (await otherDevice()).goto(`${receipt}/correct`)).send()
  await page.press('continue')
  expect([page.notice('movedOn'), page.notice('alreadySent')]).toEqual([expect.stringMatching(/been sent/), undefined])
  await page.reload()
  expect([page.name, page.notice('unsent'), page.stored.includes('Azad')]).toEqual(['unavailable', undefined, false])
})

it('is judged by the version and the day of the first sending, after the form has closed and gone', async () => {
  let now = new Date('2030-03-01T09:00:00Z')
  const day = { ...text, format: 'date', __metadata: { __timeliness: { type: 'date', on_or_after: 'today' } } }
  const schema = formOf({ name: text, day }, { __metadata: { __open: { until: '2030-03-05' } } })
  const { page, mocks, id, receipt } = await sent(schema, { name: 'Azd', day: '2030-03-02' }, { now: () => now })
  now = new Date('2030-04-01T09:00:00Z')
  mocks.removeForm('permit')
  mocks.setStatus(id, { status: 'returned', message: 'Check the spelling', pointers: ['/name'] })
  await page.goto(`${receipt}/correct`)
  expect(page.find('[data-notice="not-open"]')).toBeNull()
  await page.fill({ name: 'Azad' })
  await page.send()
  expect(mocks.submissions).toMatchObject([{ revision: 2, answers: { name: 'Azad', day: '2030-03-02' } }])
})

it('does not bring back a default that the citizen had cleared', async () => {
  const country = { ...text, default: 'Iraq' }
  const tags = { type: 'array', items: text, default: ['new'] }
  const schema = formOf({ name: text, country, tags, home: formOf({ city: text, country }), work: formOf({ country }) })
  const { page, mocks } = await correcting(schema, { name: 'Azd', home: { city: 'Zakho' } }, ['/name'])
  await page.fill({ name: 'Azad' })
  await page.send()
  expect(mocks.submissions[0].answers).toEqual({ name: 'Azad', home: { city: 'Zakho' } })
})

it('keeps the mark on its row when an earlier row is removed, also after a reload', async () => {
  const schema = formOf({ children: { type: 'array', items: formOf({ name: text }) } })
  const children = ['Ava', 'Hmn', 'Roj'].map((name) => ({ name }))
  const { page } = await correcting(schema, { children }, ['/children/1/name'])
  await page.click('[data-row="/children/0"] [data-action="remove"]')
  expect(marked(page)).toEqual(['/children/0/name'])
  expect(page.find('[data-to-correct]').dataset.changed).toBe('false')
  expect(marked(await page.reload())).toEqual(['/children/0/name'])
})

describe('of costs with a page each, their total and a verified owner', () => {
  const amount = { type: 'integer' }
  const schema = formOf({
    owner: formOf({ name: { ...text, __metadata: { __prefill: { claim: 'name', locked: true } } }, city: text }),
    costs: { type: 'array', items: formOf({ amount }), __metadata: { __rows: 'one-at-a-time' } },
    total: { ...amount, __metadata: { __compute: 'sum(costs.amount)' } },
  })
  const given = { owner: { city: 'Erbl' }, costs: [{ amount: 1 }, { amount: 20 }, { amount: 300 }] }
  const markedRows = (page) => page.findAll('[data-row]:has([data-returned])').map(({ dataset }) => dataset.row)

  it('opens at the first named row, marks the card of each, and sends the new total', async () => {
    const { page, mocks } = await correcting(schema, given, ['/costs/2', '/costs/1/amount'])
    expect([page.name, marked(page)]).toEqual(['1/costs/1', ['/costs/1/amount']])
    await page.fill({ 'costs/1/amount': '2' })
    await page.press('continue')
    expect(markedRows(page)).toEqual(['/costs/1', '/costs/2'])
    await page.click('[data-row="/costs/0"] [data-action="remove"]')
    expect(markedRows(page)).toEqual(['/costs/0', '/costs/1'])
    expect(page.findAll('[data-to-correct]').map(({ dataset }) => dataset.changed)).toEqual(['true', 'false'])
    await page.click('[data-to-correct="/costs/1"] a')
    expect([page.name, marked(page)]).toEqual(['1/costs/1', ['/costs/1']])
    await page.send()
    expect(mocks.submissions[0].answers).toMatchObject({ costs: [{ amount: 2 }, { amount: 300 }], total: 302 })
  })

  it('marks a group, and says what to do about an answer that cannot be typed', async () => {
    const { page } = await correcting(schema, given, ['/owner', '/owner/name', '/total'])
    const notes = () => page.findAll('[data-returned]').map((note) => note.textContent)
    const expected = [/correct this\.$/, /from your digital ID/, /worked out/].map((it) => expect.stringMatching(it))
    expect([marked(page), notes()]).toEqual([['/owner', '/owner/name', '/total'], expected])
    await page.fill({ 'owner/city': 'Erbil' })
    await page.press('continue')
    expect([page.name, notes()]).toEqual(['review', expected])
    expect(page.findAll('[data-to-correct]').map(({ dataset }) => dataset.changed)).toEqual(['true', 'false', 'false'])
  })
})

it('shows an error that only the API finds on its question', async () => {
  const { page, mocks } = await correcting(fourSteps, answers, ['/job'])
  mocks.setScenario('server-rejects-field')
  await page.send()
  await wait(100)
  expect([page.name, Object.keys(page.errors)]).toEqual(['1', ['/name']])
})
