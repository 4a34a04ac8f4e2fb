import { FORM_PATH, newTab, openForm, waitForSave } from '../test-support/harness.ts'
import { describe, expect, it } from 'vitest'
import { formOf, nameOnly, pdf, text, twoSteps, upload } from '../test-support/forms.ts'

const SAVES = /^PUT .*\/draft/

async function save(page, answers) {
  await page.fill(answers)
  await waitForSave()
  expect(page.draftStatus).toBe('saved')
}

describe('a draft', () => {
  it('resumes on another device, with half-typed text and files, and goes once it is sent', async () => {
    const { page, mocks, otherDevice } = await openForm(formOf({ age: { type: 'integer' }, scan: upload }))
    await save(page, { age: '3x', scan: [pdf('ناسنامە (1).pdf')] })
    const phone = await (await otherDevice()).goto('/')
    await phone.click('[data-form="permit"]:has([data-has-draft]) a')
    expect(phone.input('/age').value).toBe('3x')
    expect(phone.text('[data-field="/scan"]')).toContain('ناسنامە (1).pdf')
    await phone.fill({ age: '3' })
    await phone.send()
    expect(mocks.submissions).toMatchObject([{ answers: { age: 3, scan: mocks.uploads[0].id } }])
    await phone.goto('/')
    expect([phone.name, phone.find('[data-has-draft]')]).toEqual(['forms', null])
  })

  it('is not made by opening a form and leaving it', async () => {
    const { page, mocks } = await openForm(formOf({ name: { ...text, default: 'Azad' } }))
    await page.followLink('Forms')
    await waitForSave()
    expect([page.name, mocks.drafts]).toEqual(['forms', []])
  })

  it.each([
    ['tab', 'mine', 'Second'],
    ['device', 'theirs', 'First'],
  ])('is not overwritten by a second %s, which asks and can keep %s', async (where, keep, kept) => {
    const { page, mocks, otherDevice } = await openForm(nameOnly)
    const second = await (where === 'tab' ? newTab(page.device) : await otherDevice()).goto(FORM_PATH)
    await save(page, { name: 'First' })
    await second.fill({ name: 'Second' })
    await waitForSave()
    expect(second.notice('conflict')).toContain('Different answers')
    await second.reload()
    expect(second.notice('conflict')).toContain('Different answers')
    expect([second.input('/name').value, mocks.drafts[0].answers]).toEqual(['Second', { name: 'First' }])

    await second.press(`keep-${keep}`)
    await waitForSave()
    expect([second.draftStatus, second.input('/name').value]).toEqual(['saved', kept])
    expect(mocks.drafts[0].answers).toEqual({ name: kept })
  })

  it('that is newer is taken up on reload by a tab with nothing unsaved', async () => {
    const { page, otherDevice } = await openForm(nameOnly)
    await save(page, { name: 'Older' })
    await save(await (await otherDevice()).goto(FORM_PATH), { name: 'Newer' })
    await page.reload()
    expect(page.input('/name').value).toBe('Newer')
  })

  it('that could not be read is not overwritten', async () => {
    const { page, mocks, otherDevice } = await openForm(nameOnly)
    await save(page, { name: 'Saved' })
    const phone = await otherDevice()
    phone.answerWith(/\/draft/, null, { status: 500 }, 1)
    await phone.goto(FORM_PATH)
    await phone.fill({ name: 'Unaware' })
    await waitForSave()
    expect(phone.notice('conflict')).toContain('Different answers')
    expect(mocks.drafts).toMatchObject([{ answers: { name: 'Saved' } }])
  })

  it('whose save lost its reply is not taken for a conflict', async () => {
    const { page, mocks } = await openForm(nameOnly)
    page.loseReply(SAVES)
    await page.fill({ name: 'Aza' })
    await waitForSave()
    expect([page.draftStatus, mocks.drafts[0].answers]).toEqual(['not-saved', { name: 'Aza' }])
    await save(page, { name: 'Azad' })
    expect(mocks.drafts).toMatchObject([{ answers: { name: 'Azad' } }])
  })
})

describe("the tab's copy", () => {
  it('brings unsaved answers back after a reload, Back and Forward, and marks the form in the list', async () => {
    const { page } = await openForm(twoSteps)
    page.cut(SAVES)
    await page.goto('/')
    await page.click('[data-form="permit"] a')
    await page.fill({ name: 'Azad' })
    await page.press('continue')
    await page.fill({ city: 'Erb' })
    await page.back()
    expect(page.input('/name').value).toBe('Azad')
    await page.back()
    expect(page.text('[data-has-draft]')).toBe('Draft')
    await page.forward()
    expect(page.input('/name').value).toBe('Azad')
    await page.forward()
    await page.reload()
    expect(page.input('/city').value).toBe('Erb')
  })

  it('serves someone who leaves the form and comes straight back while its save is under way', async () => {
    const { page, mocks } = await openForm(nameOnly)
    const release = page.hold(/\/draft/)
    await page.fill({ name: 'Aza' })
    await page.followLink('Forms')
    await page.back()
    await release()
    expect(page.input('/name').value).toBe('Aza')
    await save(page, { name: 'Azad' })
    expect(mocks.drafts).toMatchObject([{ answers: { name: 'Azad' } }])
  })

  it('is cleared when another tab sends the form', async () => {
    const { page, mocks } = await openForm(nameOnly)
    await save(page, { name: 'Private' })
    expect(page.stored).toContain('Private')
    await (await newTab(page.device).goto(FORM_PATH)).send()
    expect(page.text('[data-reference]')).toBe(mocks.submissions[0].reference)
    expect(page.stored).not.toContain('Private')
  })

  it('keeps unsaved answers when another tab sends the form', async () => {
    const { page, mocks } = await openForm(nameOnly)
    await save(page, { name: 'First' })
    page.cut(SAVES)
    await page.fill({ name: 'A second application' })
    await (await newTab(page.device).goto(FORM_PATH)).send()
    await page.reload()
    expect([mocks.submissions.length, page.input('/name').value]).toEqual([1, 'A second application'])
  })
})
