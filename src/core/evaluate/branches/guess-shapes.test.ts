import { describe, expect, test } from 'vitest'
import { compileForm } from '../../compile-form.ts'
import { cleaned, group, openPage, text } from '../../test-support/forms.ts'
import { UPLOAD_ID } from '../../test-support/random-citizen.ts'

const ticket = { title: 'Ticket', type: 'integer' }
const reference = { title: 'Old reference', type: 'string' }
const date = { ...text, format: 'date' }

describe('the shape that the citizen picked is the one stored', () => {
  test.each([
    ['oneOf', ticket, '007'],
    ['anyOf', ticket, '007'],
    ['anyOf', { ...date, title: 'Date' }, '21/3/1990'],
    ['anyOf', { ...text, title: 'Code', pattern: '^[0-9]+$' }, '٠٠٧'],
  ])('%s of %j and text', (keyword, other, typed) => {
    const page = openPage(group({ it: { [keyword]: [other, reference] } }))
      .pick('/it', 1)
      .type('/it', typed)
    expect(page.errors).toEqual([])
    expect(page.send()).toEqual({ answers: { it: typed }, errors: [] })
  })

  test('in each row, and with two choices of shape in one group', () => {
    const either = (name) => ({
      anyOf: [ticket, reference].map(({ title, type }) => group({ [name]: { type } }, { title })),
    })
    const rows = [
      { a: '007', b: 7 },
      { a: 7, b: '007' },
      { a: '01', b: '02' },
    ]
    expect(cleaned({ type: 'array', items: { allOf: [either('a'), either('b')] } }, rows)).toEqual(rows)
  })

  test('beside an answer that is not clean yet', () => {
    expect(cleaned({ anyOf: [ticket, reference] }, ' 007')).toBe('007')
  })

  test('where only a date rule tells the shapes apart', () => {
    const shape = (title, node) => ({ ...date, title, __metadata: { __timeliness: { [node]: 'today' } } })
    const schema = group({ it: { anyOf: [shape('Past', 'before'), shape('Planned', 'after')] } })
    expect(openPage(schema).pick('/it', 1).type('/it', '1/1/2999').send()).toEqual({
      answers: { it: '2999-01-01' },
      errors: [],
    })
    expect(openPage(schema).pick('/it', 0).type('/it', '1/1/2999').errors).toEqual(['/it before'])
  })

  test.each([0, 1])('where shape %i is a list and the other is any text', (position) => {
    const village = { ...text, title: 'Village', __metadata: { __choices: { list: 'villages' } } }
    const form = compileForm(group({ it: { anyOf: [reference].toSpliced(position, 0, village) } }))
    const { valid, listed = [] } = form.inspect({ it: 'Somewhere else' })
    expect({ valid, listed }).toEqual({ valid: true, listed: [] })
  })

  test.each([0, 1])('where shape %i is a file and the other is text', (position) => {
    const file = { ...text, title: 'Scan', __metadata: { __isUpload: true } }
    const form = compileForm({ anyOf: [reference].toSpliced(position, 0, file) })
    expect(form.inspect(UPLOAD_ID).uploads).toMatchObject([{ id: UPLOAD_ID }])
    expect(form.inspect('A 17').uploads).toEqual([])
  })
})

describe('a picked shape that is left empty', () => {
  const it = { oneOf: [group({ a: text }, { title: 'A' }), { title: 'B', type: 'array', items: text }] }

  test('is no answer to an optional question', () => {
    expect(openPage(group({ it })).pick('/it', 0).answers).toEqual({})
  })

  test.each([
    [0, {}],
    [1, []],
  ])('is accepted for a required one: shape %i', (index, empty) => {
    const page = openPage(group({ it }, { required: ['it'] })).pick('/it', index)
    expect(page.errors).toEqual([])
    expect(page.send()).toEqual({ answers: { it: empty }, errors: [] })
  })
})

test.each([2, 1, undefined])('a locked answer sent as %s does not change how the others are read', (size) => {
  const form = compileForm({
    properties: { size: { type: 'integer', __metadata: { __prefill: { claim: 'size', locked: true } } } },
    anyOf: [
      { title: 'Any code', required: ['code'] },
      { title: 'Ticket', properties: { code: { type: 'integer' } } },
    ],
    oneOf: [
      { title: 'Weighed', required: ['weight'] },
      { title: 'Not weighed', properties: { weight: { type: 'number' } } },
    ],
  })
  expect(form.validate({ size, code: '007' }, { claims: { size: 2 } }).answers).toEqual({ size: 2, code: '007' })
})
