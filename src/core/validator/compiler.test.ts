import { runInNewContext } from 'node:vm'
import { describe, expect, test } from 'vitest'
import { compileForm } from '../compile-form.ts'
import { propertyNodes } from '../schema/parts.ts'
import { readSchema } from '../schema/read-schema.ts'
import { group, text, verdict } from '../test-support/forms.ts'
import { compileValidators } from './compiler.ts'
import { precompileValidator } from './precompile.ts'
import { FORMATS } from './formats.ts'
import { loadPieces } from './runtime.ts'
import { createValidator } from './validator.ts'

/** It runs where making code from text is forbidden, as under the CSP. */
function precompiledPieces(schema) {
  const source = precompileValidator({ schema: schema.root.source }).replace('export default', '')
  return loadPieces(schema, runInNewContext(`(${source})`, {}, { contextCodeGeneration: { strings: false } }), FORMATS)
}

const has = (name, rest = {}) => ({ properties: { [name]: {} }, required: [name], ...rest })
const NAME = '^([A-Za-z]+ ?)+$'
const LONG_NAME = 'Abdulrahman Muhammad Abdulkarim Abdulwahid Barzinji'
const heads = { type: 'array', items: { enum: ['head', 'child'] }, contains: { const: 'head' } }
const closed = (schema) => ({ ...schema, unevaluatedProperties: false })
const closedList = (schema) => ({ ...schema, unevaluatedItems: false })

/** A name, a schema, values that pass and values that fail. */
const CASES = [
  ['at most one', { ...heads, minContains: 0, maxContains: 1 }, [[], ['child'], ['head']], [['head', 'head']]],
  ['any number', { ...heads, minContains: 0 }, [[], ['child']], [['other']]],
  ['at least two', { ...heads, minContains: 2 }, [['head', 'child', 'head']], [['head']]],
  ['contains, list after list', { items: heads }, [[['head'], ['head']]], [[['head'], []]]],
  [
    'allOf beside a false if',
    closed({ allOf: [has('a')], if: has('b'), then: has('c') }),
    [{ a: 1 }, { a: 1, b: 1, c: 1 }],
    [{ a: 1, c: 1 }],
  ],
  [
    'what a false if looked at',
    closed({ if: { properties: { a: { const: 1 } }, required: ['a'] }, else: has('b') }),
    [{ a: 1 }, { b: 1 }],
    [{ a: 2, b: 1 }],
  ],
  ['an if alone', closed({ if: has('a') }), [{ a: 1 }], [{ b: 1 }, { constructor: 1 }]],
  [
    'a $ref beside anyOf',
    closed({ $ref: '#/$defs/a', anyOf: [has('b'), has('c')], $defs: { a: has('a') } }),
    [{ a: 1, c: 1 }],
    [{ a: 1, c: 1, d: 1 }],
  ],
  [
    'allOf beside a dependent schema',
    closed({ allOf: [{ properties: { a: {}, b: {} } }], dependentSchemas: { b: has('c') } }),
    [{ a: 1 }, { b: 1, c: 1 }],
    [{ a: 1, c: 1 }],
  ],
  [
    'unevaluated, row after row',
    { items: closed({ if: has('a'), then: has('b') }) },
    [[{ a: 1, b: 1 }, {}]],
    [[{ a: 1, b: 1 }, { b: 1 }]],
  ],
  [
    'a schema for the unevaluated',
    { allOf: [{ patternProperties: { '^x': {} } }], unevaluatedProperties: text },
    [{ x1: 1, y: 'a' }],
    [{ y: 1 }],
  ],
  [
    'positions beside a false if',
    closedList({
      allOf: [{ prefixItems: [{}] }],
      if: { prefixItems: [{ const: 1 }] },
      then: { prefixItems: [{}, {}] },
    }),
    [[2], [1, 2]],
    [[2, 2]],
  ],
  ['items in a branch', closedList({ anyOf: [{ items: text }, {}] }), [['a', 'b'], []], [[1]]],
  ['rows that contains took', closedList({ contains: text }), [['a', 'b']], [['a', 1]]],
  [
    'uniqueItems',
    { uniqueItems: true },
    [[1, '1', [1], { a: 1 }, { a: '1' }, null]],
    [
      [
        { a: 1, b: 2 },
        { b: 2, a: 1 },
      ],
      ['__proto__', '__proto__'],
    ],
  ],
  ['enum', { enum: [1, 'a', null, { b: [1] }] }, [1, null, { b: [1] }], ['1', { b: [2] }, []]],
  ['a pattern that backtracks', { pattern: NAME }, [LONG_NAME], [`${LONG_NAME}.`]],
  ['the same for names', { propertyNames: { pattern: NAME } }, [{ [LONG_NAME]: 1 }], [{ [`${LONG_NAME}.`]: 1 }]],
  ['the same for entries', { patternProperties: { [NAME]: text } }, [{ [`${LONG_NAME}.`]: 1 }], [{ [LONG_NAME]: 1 }]],
  ['the format url', { format: 'url' }, ['https://gov.example/a'], [`http://${':'.repeat(300_000)} `]],
  ['too many steps, under not', { not: { pattern: '^(a+)+\\1$' } }, ['ab'], [`${'a'.repeat(99)}!`]],
]

describe.each([
  ['compiled', compileValidators],
  ['precompiled', precompiledPieces],
])('%s', (_, piecesOf) => {
  function judgeBy(source) {
    const schema = readSchema(source)
    const validator = createValidator(piecesOf(schema))
    return (value) => validator.test(schema.root, value)
  }

  test.each(CASES)('%s', (_name, schema, passing, failing) => {
    const judge = judgeBy(schema)
    expect(passing.flatMap(judge)).toEqual([])
    expect(failing.filter((value) => judge(value).length === 0)).toEqual([])
  })

  test('wrong rows do not pile up failures', () => {
    const rows = Array(500).fill(Array(1000).fill(1))
    expect(judgeBy({ items: { items: text } })(rows).length).toBeLessThan(50)
  })

  test('the rules test names without backtracking', () => {
    const schema = readSchema({ patternProperties: { [NAME]: text } })
    piecesOf(schema)
    expect([LONG_NAME, `${LONG_NAME}.`].map((name) => propertyNodes(schema.root, name).length)).toEqual([1, 0])
  })
})

test('only a form that needs the matcher carries it', () => {
  const carries = (pattern) => precompileValidator({ schema: { pattern } }).includes('boundedMatcher')
  expect(['^07[0-9]{9}$', NAME].map(carries)).toEqual([false, true])
})

test('a multiple choice is held to its counts', () => {
  const form = group({ family: { ...heads, minContains: 0, maxContains: 1 } })
  expect(verdict(form, { family: ['child'] }).errors).toEqual([])
  expect(verdict(form, { family: ['head', 'head'] }).errors).toEqual(['/family contains'])
})

test('the answers of one evaluation share their steps, and the next starts afresh', () => {
  const form = compileForm(group({ rows: { items: { pattern: NAME } }, name: { pattern: NAME } }))
  const rows = Array.from({ length: 30 }, (_, row) => 'a'.repeat(33_000) + row + '’٧')
  const isRefused = (answers) => form.validate(answers).errors.some(({ pointer }) => pointer === '/name')
  expect([isRefused({ rows, name: 'Aram' }), isRefused({ name: 'Aram' })]).toEqual([true, false])
})
