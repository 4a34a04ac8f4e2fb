import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { compileForm } from './compile-form.ts'
import { resolveBound } from './directives/timeliness/bounds.ts'
import { readMoment } from './dates/read-moment.ts'
import { readSelector } from './evaluate/links/selectors.ts'
import { SchemaError } from './schema/findings.ts'
import { DRAFTS, schemas, typedAnswers } from './test-support/arbitrary.ts'
import { onPage } from './test-support/forms.ts'
import { plainAjv } from './test-support/plain-ajv.ts'
import { exampleForms } from './test-support/real-schemas.ts'

const seed = Number(process.env.PROPERTY_SEED ?? 2026)
const runs = Number(process.env.PROPERTY_RUNS ?? 60)
const manyAnswers = fc.array(typedAnswers, { minLength: 12, maxLength: 12 })

describe.each(DRAFTS)('%s', (draft) => {
  test('what is accepted is valid under plain Ajv, and stays the same when cleaned again', () => {
    let accepted = 0
    const property = fc.property(schemas(draft), manyAnswers, (schema, attempts) => {
      const [form, isValid] = [compileForm(schema), plainAjv(schema)]
      for (const typed of attempts) {
        const result = form.validate(typed)
        expect(new Set(result.errors.map(({ pointer }) => pointer)).size).toBe(result.errors.length)
        if (!result.valid) continue
        accepted++
        expect(isValid(result.answers)).toBe(true)
        expect(form.validate(result.answers)).toEqual(result)
      }
    })
    fc.assert(property, { seed, numRuns: runs })
    expect(accepted).toBeGreaterThan(runs / 2)
  })
})

describe('nothing throws', () => {
  const datelike = fc
    .array(
      fc.constantFrom(
        '1',
        '31',
        '2027',
        '9999',
        '٠',
        '/',
        '-',
        '.',
        ':',
        ' ',
        'T',
        'Z',
        '+',
        'pm',
        'March',
        'آب',
        'today',
        'days',
        'yyyy',
        '(',
      ),
      { maxLength: 12 },
    )
    .map((parts) => parts.join(''))
  const text = fc.oneof(datelike, fc.string({ unit: 'binary' }))

  test('in validate, whatever the answers', () => {
    for (const { form: schema } of exampleForms) {
      const form = compileForm(schema)
      const key = fc.constantFrom(
        ...onPage(schema).root.children.map(({ name }) => name),
        '__shape',
        '__value',
        '__proto__',
        'day',
      )
      const property = fc.property(
        fc.anything({ key, values: [text, fc.double(), fc.boolean(), fc.constant(null), fc.constant(undefined)] }),
        (typed) => {
          expect(form.validate(typed).errors.every(({ message }) => message && !message.includes('{{'))).toBe(true)
        },
      )
      fc.assert(property, { seed, numRuns: runs * 5 })
    }
  })

  test('in compileForm but a SchemaError, whatever the schema', () => {
    const key = fc.constantFrom(
      ...'type enum const properties items required oneOf if then not $ref $id default format pattern minItems a __metadata __enumFrom __timeliness __isUpload __steps before'.split(
        ' ',
      ),
    )
    const junk = fc.anything({
      key,
      values: [fc.constantFrom('object', 'array', 'string', 'date', '#', '#/a', 'a', 1, -1, true, false, null)],
      maxKeys: 3,
    })
    const property = fc.property(junk, typedAnswers, (schema, typed) => {
      try {
        expect(compileForm(schema).validate(typed).errors).toBeInstanceOf(Array)
        onPage(schema, typed)
      } catch (error) {
        if (!(error instanceof SchemaError)) throw error
      }
    })
    fc.assert(property, { seed, numRuns: runs * 20 })
  })

  test('in the date reader, whose stored spelling reads back as itself', () => {
    const property = fc.property(
      text,
      fc.constantFrom('date', 'time', 'datetime'),
      fc.option(text, { nil: undefined }),
      (typed, type, format) => {
        const reading = readMoment(typed, type, 'Asia/Baghdad', format)
        if ('stored' in reading)
          expect(readMoment(reading.stored, type, 'Asia/Baghdad')).toMatchObject({ stored: reading.stored })
        expect(
          resolveBound(typed, { type, zone: 'Asia/Baghdad', now: new Date(0), answers: {}, field: () => undefined }),
        ).toBeDefined()
      },
    )
    fc.assert(property, { seed, numRuns: runs * 50 })
  })

  test('in the selector reader', () => {
    const selector = fc.oneof(
      text,
      fc.array(fc.constantFrom('a', '.', '/', '../', './', '[', ']', '[]', '~', '0')).map((parts) => parts.join('')),
    )
    fc.assert(
      fc.property(selector, (typed) => readSelector(typed)?.keys.every((key) => typeof key === 'string') ?? true),
      { seed, numRuns: runs * 50 },
    )
  })
})
