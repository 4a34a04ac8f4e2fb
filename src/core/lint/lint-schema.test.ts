import fc from 'fast-check'
import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, it } from 'vitest'
import { compileForm } from '../compile-form.ts'
import { KEYWORDS } from '../schema/findings.ts'
import { checkSchema } from './lint-schema.ts'
import { CODES } from './codes.ts'
import { form, report, text } from './test-support/forms.ts'
import { DIRECTIVES } from './metadata/vocabulary.ts'

function schemasIn(folder: string | undefined): [string, unknown][] {
  const names = folder ? readdirSync(folder).filter((name) => /(?<!\.tests)\.json$/.test(name)) : []
  return names.map((name) => [name, JSON.parse(readFileSync(join(folder ?? '', name), 'utf8'))])
}

it.each(schemasIn('public/forms'))('finds nothing in the example %s', (_name, schema) => {
  expect(checkSchema(schema)).toEqual([])
})

describe.skipIf(!process.env.REAL_SCHEMAS_DIR)('schemas by other people, from REAL_SCHEMAS_DIR', () => {
  it('finds no error in any', () => {
    const schemas = schemasIn(process.env.REAL_SCHEMAS_DIR)
    expect(schemas).not.toHaveLength(0)
    expect(schemas.flatMap(([, schema]) => report(schema)).filter((line) => line.startsWith('error'))).toEqual([])
  })
})

it('gives exactly the four members of a finding, errors first', () => {
  expect(checkSchema(form({ a: text({ __isupload: true }) }, { version: 1 }))).toEqual([
    {
      severity: 'error',
      pointer: '/properties/a/__metadata/__isupload',
      code: 'unknown_directive',
      message: '"__isupload" is not a directive. Did you mean "__isUpload"?',
    },
    expect.objectContaining({ severity: 'warning', code: 'unknown_keyword' }),
    expect.objectContaining({ severity: 'warning', code: 'no_labels' }),
  ])
})

it('does not blame a selector for the broken reference that it leads into', () => {
  expect(report(form({ a: { $ref: '#/gone' }, b: text({ __enumFrom: ['a.name'] }) }))).toEqual([
    expect.stringContaining('error broken_ref'),
  ])
})

it('refuses what is no schema, and what is past a limit', () => {
  const circular: Record<string, unknown> = {}
  circular.items = circular
  const hostile = {
    get type(): never {
      throw new Error('no')
    },
  }
  const inputs = [undefined, 'text', [], hostile, circular, { schema: {}, uiSchema: circular }, { $ref: '#' }]
  expect(inputs.map((input) => checkSchema(input)[0]?.code)).toEqual([
    ...Array<string>(4).fill('not_a_schema'),
    'schema_too_deep',
    'schema_too_deep',
    'circular_ref',
  ])
})

it('reads any jumble of keywords to the end, and has an error whenever compileForm throws', () => {
  const options = ['after', 'between', 'field', 'offset', 'if', 'fields', 'from', 'a', 'en', 'ui:widget', 'ui:order']
  const key = fc.constantFrom(...KEYWORDS, ...Object.keys(DIRECTIVES), ...options)
  const word = fc.constantFrom('#', '#/properties/a', 'a', './a', '../a', 'today', 'date', 'string', 'object', 'array')
  const { value } = fc.letrec((tie) => ({
    value: fc.oneof(
      { maxDepth: 4 },
      fc.oneof(word, fc.boolean(), fc.nat(3), fc.constant(null)),
      fc.array(tie('value'), { maxLength: 2 }),
      fc.dictionary(key, tie('value'), { maxKeys: 3 }),
    ),
  }))
  const directives = fc.dictionary(fc.constantFrom(...Object.keys(DIRECTIVES)), value, { maxKeys: 3 })
  const node = fc
    .tuple(fc.dictionary(key, value, { maxKeys: 2 }), directives)
    .map(([rest, __metadata]) => ({ ...rest, __metadata }))
  fc.assert(
    fc.property(node, node, value, (root, a, uiSchema) => {
      const input = { schema: { ...root, properties: { a } }, uiSchema }
      const findings = checkSchema(input)
      expect(findings.filter(({ message }) => message.includes('plain JSON'))).toEqual([])
      expect(CODES).toEqual(expect.arrayContaining(findings.map(({ code }) => code)))
      expect(() => compileForm(input)).toSatisfy(
        (compile: () => void) => findings[0]?.severity === 'error' || Boolean(compile()),
      )
    }),
    { seed: 3, numRuns: 1500 },
  )
})

it('follows a chain of selectors that is longer than the call stack', () => {
  const size = 12_000
  const chain = Array.from({ length: size }, (_, index) => [
    `q${index}`,
    text({ __enumFrom: [`q${(index + 1) % size}`] }),
  ])
  expect(report(form(Object.fromEntries(chain)))).toEqual([
    expect.stringMatching(/^error selector_cycle .*q11 → … → q0/),
  ])
})
