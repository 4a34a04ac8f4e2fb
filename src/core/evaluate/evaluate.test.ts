import { describe, expect, test, vi } from 'vitest'
import { compileForm } from '../compile-form.ts'
import { LIMITS } from '../limits.ts'
import { asked, cleaned, group, openPage, text, verdict } from '../test-support/forms.ts'
import { readForm } from '../read-form.ts'
import { compileValidators } from '../validator/compiler.ts'
import { createPageEvaluator } from './evaluate.ts'
import { UPLOAD_ID } from '../test-support/random-citizen.ts'
import { needsUserInput } from '../directives/steps/steps.ts'

const listOf = (items, rest = {}) => ({ type: 'array', items, ...rest })
const times = (length, value) => Array.from({ length }, () => value)

test('a branch does not turn the answer that raised it into a group', () => {
  const schema = { required: ['b'], dependencies: { b: { properties: { b: { properties: {} } } } } }
  const page = openPage(schema).type('/b', 'x')
  expect(page.errors).toEqual([])
  expect(page.send()).toEqual({ answers: { b: 'x' }, errors: [] })
})

test('a page does not accept what a server would refuse', () => {
  const schema = { required: ['b'], dependencies: { b: { properties: { b: { type: 'object' } } } } }
  expect(openPage(schema).type('/b', 'x').errors).toHaveLength(1)
})

describe('rows that a list needs', () => {
  const needing = (items) => group({ people: listOf(items, { minItems: 2 }) }, { required: ['people'] })

  test.each([group({ name: text }), listOf(text), group({ pets: listOf(text) }, { required: ['pets'] })])(
    'are not stored empty: %j',
    (row) => expect(openPage(needing(row)).errors).toEqual(['/people/0 minItems', '/people/1 minItems']),
  )

  test('are not stored as null', () => {
    expect(openPage(needing({ type: ['string', 'null'] })).errors).toEqual(['/people/0 required', '/people/1 required'])
  })

  test('are refused empty from a program too', () => {
    const form = compileForm(needing(group({ name: text })))
    expect(form.validate({ people: [{ name: 'Lana' }, {}] }).errors).toEqual([
      { pointer: '/people/1', code: 'minItems', message: 'Answer at least one question in “People 2”' },
    ])
  })

  test('unlock a read-only list', () => {
    const schema = group({ it: listOf(text, { minItems: 1, readOnly: true }) }, { required: ['it'] })
    expect(needsUserInput(openPage(schema).at('/it'))).toBe(true)
    expect(needsUserInput(openPage(schema).type('/it/0', 'a').at('/it'))).toBe(true)
  })
})

describe('a schema that holds itself unfolds as far as it is answered', () => {
  test('as a tuple', () => {
    const schema = {
      ...group({ it: { $ref: '#/definitions/t' } }),
      definitions: { t: listOf([text, { $ref: '#/definitions/t' }]) },
    }
    expect(asked(schema).length).toBeLessThan(10)
    const deep = ['a', ['b', ['c', ['d', ['e']]]]]
    expect(verdict(schema, { it: deep })).toEqual({ answers: { it: deep }, errors: [] })
    expect(asked(schema, { it: deep })).toContain('/it/1/1/1/1/1/0')
  })

  test('with a default', () => {
    expect(asked(group({ name: text, parent: { $ref: '#' } }, { default: {} })).length).toBeLessThan(10)
  })
})

describe('the work that answers can cause', () => {
  test('stops at the first row past a list’s limit', () => {
    const schema = listOf(listOf({ type: 'integer' }, { maxItems: 10 }), { maxItems: 10 })
    const typed = times(400, times(500, 'x'))
    const { answers, errors } = verdict(schema, typed)
    expect(errors).toContain(' maxItems')
    expect(errors).toHaveLength(1 + 11 + 11 * 11)
    expect(answers).toEqual(typed)
  })

  test('does not count blank rows towards that limit', () => {
    expect(cleaned(listOf(text, { maxItems: 2 }), ['', 'a', '', '', 'b', ''])).toEqual(['a', 'b'])
  })

  test('leaves a page able to show every row, so that some can be removed', () => {
    expect(asked(listOf(text, { maxItems: 1 }), ['a', 'b', 'c', 'd'])).toHaveLength(4)
  })

  test('gives the first errors only', () => {
    const { errors } = verdict(listOf(listOf({ type: 'integer' })), times(50, times(50, 'x')))
    expect(errors).toHaveLength(LIMITS.errors)
    expect(errors[0]).toBe('/0/0 type')
  })

  test('has a limit in questions, which small rows of a large schema would multiply', () => {
    const row = group(Object.fromEntries(times(200, text).map((node, index) => [`q${index}`, node])))
    expect(verdict(listOf(row), times(1000, {})).errors).toEqual([' limit'])
  })
})

describe('a plain string that a widget or format says more about', () => {
  const withWidget = (widget, it = text) => ({ schema: group({ it }), uiSchema: { it: widget } })

  test.each([
    ['date', '21/3/1990', '1990-03-21'],
    ['alt-date', '21/3/1990', '1990-03-21'],
    ['time', '9:30pm', '21:30:00'],
    ['date-time', '21/3/2020 9:30', '2020-03-21T09:30:00+03:00'],
  ])('is read as a %s', (widget, typed, stored) => {
    expect(verdict(withWidget({ 'ui:widget': widget }), { it: typed }).answers).toEqual({ it: stored })
    expect(verdict(withWidget({ 'ui:widget': widget }), { it: 'soon' }).errors).toHaveLength(1)
  })

  test.each([
    [withWidget({ 'ui:widget': 'file' }), UPLOAD_ID],
    [withWidget({ 'ui:options': { widget: 'file' } }, listOf(text)), [UPLOAD_ID]],
    [withWidget({ items: { 'ui:widget': 'file' } }, listOf(text)), [UPLOAD_ID]],
    [group({ it: { ...text, format: 'binary' } }), UPLOAD_ID],
  ])('is a file: %j', (schema, it) => {
    const form = compileForm(schema)
    expect(form.inspect({ it }).uploads).toMatchObject([{ pointer: '/it', id: UPLOAD_ID }])
    expect(form.uploadAt('/it')).toBeDefined()
  })
})

test('a page does not accept a file that a server would take for text', () => {
  const schema = {
    ...group({ name: { type: ['string', 'null'] } }, { dependentRequired: { name: ['scan'], scan: ['name'] } }),
    if: { properties: { scan: { const: 'x' } } },
    then: { properties: { scan: { ...text, __metadata: { __isUpload: true } } }, required: ['scan'] },
  }
  const page = openPage(schema).type('/scan', UPLOAD_ID)
  const isAttached = compileForm(schema).inspect(page.answers).uploads.length > 0
  expect([page.at('/scan').kind, isAttached, page.errors]).toEqual(['file', false, ['/scan conflict']])
})

test('a page confirms its answers when their issues are first read, and only then', () => {
  const form = readForm(group({ name: text }))
  const validators = compileValidators(form.schema)
  const validated = vi.fn()
  const watched = (node) => {
    const validate = validators(node)
    return (value, ...rest) => (validated(value), validate(value, ...rest))
  }
  const page = createPageEvaluator(form, watched)({ name: ' Ava ' }, { now: new Date(), context: 'create' })
  const toJudge = validated.mock.calls.length

  expect(page.answers).toEqual({ name: 'Ava' })
  expect(page.issues.size).toBe(0)
  const toConfirm = validated.mock.calls.length - toJudge
  expect(toConfirm).toBeGreaterThan(0)
  expect(page.issues.size).toBe(0)
  expect(validated).toHaveBeenCalledTimes(toJudge + toConfirm)
})
