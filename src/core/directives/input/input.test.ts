import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { compileForm } from '../../compile-form.ts'
import { readForm } from '../../read-form.ts'
import { readFormWith } from '../../read-form-with.ts'
import { cleaned, group } from '../../test-support/forms.ts'
import { loadMeanings } from '../load-meanings.ts'
import { readPhone } from './phone/lazy-meaning.ts'

const input = (__input, more = {}) => ({ type: 'string', __metadata: { __input }, ...more })
const messageOf = (kind, typed) =>
  compileForm(group({ it: input(kind) })).validate({ it: typed }, { language: 'en' }).errors[0].message

function itReads(kind, stored, spellings) {
  it.each([stored, ...spellings].map((typed) => [typed]))(`reads %j as ${stored}`, (typed) => {
    expect(cleaned(input(kind), typed)).toBe(stored)
  })
}
function itRefuses(kind, code, spellings) {
  it.each(spellings.map((typed) => [typed]))('refuses %j', (typed) => {
    expect(cleaned(input(kind), typed)).toBe(`!${code}`)
  })
}

describe('a phone number', () => {
  itReads('phone', '+9647501234567', [
    '0750 123 4567',
    '750-123-4567',
    '(0750) 123.4567',
    '(+964) 750–123–4567',
    '+964 (0) 750 123 4567',
    '00964 750 123 4567',
    '9647501234567',
    '9647501234567+',
    '٠٧٥٠ ١٢٣ ٤٥٦٧',
    '۰۷۵۰۱۲۳۴۵۶۷',
    '＋９６４７５０１２３４５６７',
    '\u202a+964\u00a0750\u00a0123\u00a04567\u202c\n',
  ])
  itReads('phone', '+964662251234', ['066 225 1234'])
  itReads('phone', '+447400123456', ['0044 7400 123456', '+44 (0)7400 123456'])
  itRefuses('phone', 'phone', [
    '0750 123 456',
    '0750 123 45678',
    '+999 123 456 789',
    '0750 123 4567 ext 12',
    '07501234567 / 07701234567',
    'call 07501234567',
    '+',
  ])

  it('is the same when it is read again', () => {
    const typed = fc.stringMatching(/^(\+|00|0|\+964|\+5[45]|\+39|\+7)0{0,2}\d{7,12}$/)
    const stored = fc.sample(typed, { seed: 1, numRuns: 3000 }).flatMap((text) => readPhone(text) ?? [])
    expect(stored.length).toBeGreaterThan(100)
    expect(stored.map(readPhone)).toEqual(stored)
  })

  it('meets a pattern as it is stored', () => {
    const mobile = input('phone', { pattern: '^\\+9647' })
    expect([cleaned(mobile, '07501234567'), cleaned(mobile, '0662251234')]).toEqual(['+9647501234567', '!pattern'])
  })
})

describe('an IBAN', () => {
  itReads('iban', 'IQ98NBIQ850123456789012', [
    'iq98 nbiq 8501 2345 6789 012',
    'IBAN: IQ98-NBIQ-8501-2345-6789-012',
    'IQ٩٨ NBIQ ٨٥٠١ ٢٣٤٥ ٦٧٨٩ ٠١٢',
  ])
  itReads('iban', 'GB82WEST12345698765432', ['GB82 WEST 1234 5698 7654 32'])
  itRefuses('iban', 'iban', ['IQ98NBIQ850123456789021', 'IQ98NBIQ85012345678901', 'ZZ98NBIQ850123456789012', '12'])

  it('has a message for each kind of mistake', () => {
    expect(messageOf('iban', 'IQ98NBIQ8501')).toContain('starts with IQ has 23 characters, and this has 12')
    expect(messageOf('iban', 'IQ98NBIQ850123456789021')).toContain('a wrong letter or digit')
    expect(messageOf('iban', '850123456789012')).toContain('like IQ98 NBIQ')
  })
})

describe('a month', () => {
  itReads('month', '2027-03', [
    '3/2027',
    '2027/3',
    '03 2027',
    'March 2027',
    'ئازاری ٢٠٢٧',
    { month: '3', year: '2027' },
    { month: ' mar ', year: '۲۰۲۷' },
    { month: '', year: '2027-03' },
  ])
  itRefuses('month', 'invalid_date', [
    '2027-13',
    '2027-00',
    '3/27',
    '2027',
    '2027-03-21',
    202703,
    { month: '3' },
    { day: '21', month: '3', year: '2027' },
  ])

  it('says which box is empty', () => {
    expect(messageOf('month', { month: '3', year: '' })).toContain('must include a year')
    expect(messageOf('month', { year: '2027' })).toContain('must include a month')
  })
})

it('downloads the rules of only those inputs that a form asks for', async () => {
  for (const kind of ['phone', 'iban', 'month']) {
    const schema = group({ phone: input(kind) })
    const meanings = await loadMeanings(schema)
    expect(Object.keys(meanings)).toEqual([`__input_${kind}`])
    expect(readFormWith(meanings, schema).meanings).toEqual(readForm(schema).meanings)
  }
})
