import { group } from '../src/core/test-support/forms.ts'
import { continueForm, fillPage, readAnswers } from '../src/testing/index.ts'
import { audit } from './support/audit.ts'
import { expect, test } from './support/fixtures.ts'
import { errorsAfterContinue, sentAnswers } from './support/shortcuts.ts'

const SCHEMA = group({
  phone: { type: 'string', __metadata: { __input: 'phone' } },
  account: { type: 'string', __metadata: { __input: 'iban' } },
  start: { type: 'string', __metadata: { __input: 'month', __timeliness: { on_or_after: '2027-01' } } },
  cost: { type: 'integer', __metadata: { __unit: { ckb: 'دینار', ar: 'دينار', en: 'dinars' } } },
  visit: {
    type: 'string',
    format: 'date',
    __metadata: { __timeliness: { weekdays: ['sun', 'mon', 'tue', 'wed', 'thu'], except: ['2027-03-21'] } },
  },
})

test('phone, IBAN, month, unit and open days are accessible when wrong, and sent when right', async ({
  page,
  open,
}) => {
  await open(SCHEMA)
  await fillPage(page, { phone: '0750', account: 'IQ98', start: { month: '3' }, cost: 'x', visit: '2027-03-19' })
  expect(await errorsAfterContinue(page)).toEqual(['/phone', '/account', '/start', '/cost', '/visit'])
  await audit(page, 'wrong answers', { axeIn: ['ckb'] })

  const typed = { phone: '٠٧٥٠١٢٣٤٥٦٧', account: 'iq98 nbiq 8501 2345 6789 012' }
  const others = { start: '2027-03', cost: 1250000, visit: '2027-03-18' }
  await fillPage(page, { ...typed, ...others })
  await continueForm(page)
  expect(await readAnswers(page)).toMatchObject({ '/phone': '+964 750 123 4567' })
  expect(await sentAnswers(page)).toEqual({ phone: '+9647501234567', account: 'IQ98NBIQ850123456789012', ...others })
})
