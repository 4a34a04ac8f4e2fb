import { expect, it } from 'vitest'
import { precompileValidator } from '../../core/tooling.ts'
import { twoSteps } from '../test-support/forms.ts'
import { importServedModule } from '../test-support/import-served-module.ts'
import { pageRenderer, prepareRendering } from './render-page.tsx'

const config = { apiPrefix: '/api', auth: { login: '/auth/login', logout: '/auth/logout', userinfo: '/auth/userinfo' } }
const form = { id: 'permit', version: '1', schema: twoSteps }
const validator = await importServedModule(new Response(precompileValidator(form)))
const prepared = await prepareRendering(form, validator.default)
const render = pageRenderer({ en: { form: { continue: 'Onwards' } } })

const step = (path, sub, answers, language = 'en') =>
  render(
    path,
    { language, now: 0, config, user: { sub }, form, draft: { version: '1', etag: '"1"', answers } },
    prepared,
  )

it("renders the step that was asked for, with its title, in its language and with the draft's answers", async () => {
  expect([typeof window, typeof document, typeof location, typeof history]).toEqual(Array(4).fill('undefined'))
  const { html, title } = await step('/forms/permit/steps/2', 'Shilan', { city: '<Erbil>' }, 'ar')
  for (const part of ['data-page="2"', 'المدينة', 'dir="rtl"', 'Shilan', 'value="&lt;Erbil&gt;"', 'data-draft="saved"'])
    expect(html).toContain(part)
  expect(title).toMatch(/^المدينة – /)
})

it("keeps one user's name, answers and language out of other pages of the same form", async () => {
  const [first, second] = await Promise.all([
    step('/forms/permit', 'Shilan', { name: 'First answer' }, 'ckb'),
    step('/forms/permit', 'Aram', { name: 'Second answer' }),
  ])
  expect(first.html).toMatch(/Shilan.*First answer/)
  expect(first.html).not.toMatch(/Aram|Second answer|Onwards/)
  expect(second.html).toMatch(/Aram.*Second answer.*Onwards/)
  expect(second.html).not.toMatch(/Shilan|First answer/)
  expect((await step('/forms/permit', 'Third', {})).html).not.toMatch(/Shilan|Aram|(First|Second) answer/)
})

it('renders the review page', async () => {
  const { html } = await step('/forms/permit/review', 'Shilan', { name: 'Azad', city: 'Erbil' })
  expect(html).toMatch(/data-page="review".*Azad.*Erbil.*data-action="send"/)
})

it("renders a visitor's start page", async () => {
  const startPage = { id: 'permit', labels: { en: 'Permit' }, text: { en: 'Bring **a photo**' } }
  const { html, title } = await render('/forms/permit', { language: 'en', now: 0, config, startPage })
  expect(html).toMatch(/data-page="start".*<strong>a photo<\/strong>.*data-action="sign-in"/)
  expect(title).toBe('Permit – Daxwaz')
})
