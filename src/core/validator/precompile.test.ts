import fc from 'fast-check'
import { runInNewContext } from 'node:vm'
import { expect, test } from 'vitest'
import { publicDocument } from '../public-document.ts'
import { createEvaluator } from '../evaluate/evaluate.ts'
import { readForm } from '../read-form.ts'
import { schemas, typedAnswers } from '../test-support/arbitrary.ts'
import { group, text } from '../test-support/forms.ts'
import { exampleForms, realSchemas } from '../test-support/real-schemas.ts'
import { quickAnswers } from '../test-support/samples.ts'
import { compileValidators } from './compiler.ts'
import { AJV_FORMATS } from './formats.ts'
import { precompileValidator } from './precompile.ts'
import { RUNTIME } from './runtime.ts'

/** Both validators' verdicts. The precompiled one runs where making code from text is forbidden, as under the CSP. */
function bothValidators(input) {
  const form = readForm(input)
  const source = precompileValidator(form.document).replace('export default', '')
  const validators = runInNewContext(
    `(${source})`,
    {},
    { contextCodeGeneration: { strings: false } },
  )({ ...RUNTIME, formats: AJV_FORMATS })
  const evaluators = [
    createEvaluator(form, compileValidators(form.schema)),
    createEvaluator(readForm(publicDocument(form.document)), (key) => validators[key]),
  ]
  return (typed) =>
    evaluators.map((evaluate) => {
      const { answers, issues } = evaluate(typed, { now: new Date(0), context: 'create' })
      return { answers, issues: [...issues.values()] }
    })
}

const spoil = (value, wrong) =>
  Array.isArray(value)
    ? value.map((item) => spoil(item, wrong))
    : value && typeof value === 'object'
      ? Object.fromEntries(Object.entries(value).map(([key, item]) => [key, spoil(item, wrong)]))
      : wrong(value)

test.each([...exampleForms, ...realSchemas])('agrees with the run-time validator on $id', ({ form }) => {
  const judge = bothValidators(form)
  const wrongs = [
    (value) => value,
    () => '',
    () => -1.5,
    () => '!'.repeat(500),
    (value) => (typeof value === 'string' && value.includes('a') ? '<' : value),
  ]
  const answers = quickAnswers(form, { isLeast: false })
  const attempts = wrongs.map((wrong) => spoil(answers, wrong))
  const verdicts = attempts.map(judge)
  for (const [compiled, precompiled] of verdicts) expect(precompiled).toEqual(compiled)
  expect(verdicts.some(([{ issues }]) => issues.length > 0)).toBe(true)
})

test('agrees with it on generated schemas', () => {
  const property = fc.property(
    schemas('draft/2020-12'),
    fc.array(typedAnswers, { minLength: 10 }),
    (schema, attempts) => {
      for (const [compiled, precompiled] of attempts.map(bothValidators(schema))) expect(precompiled).toEqual(compiled)
    },
  )
  fc.assert(property, { seed: 2026, numRuns: 40 })
})

test('carries its helpers, and nothing of the author’s text or addresses', () => {
  const schema = group(
    {
      fee: { type: 'number', multipleOf: 0.01 },
      mail: { ...text, format: 'email', maxLength: 9, title: 'Secret', __metadata: { __validationApi: '/secret' } },
      'a"b': { enum: [{ x: 1 }] },
    },
    { $id: 'https://forms.example/f', unevaluatedProperties: false },
  )
  const [, { issues }] = bothValidators(schema)({ fee: 1.005, mail: 'nobody', 'a"b': { x: 1 } })
  expect(issues.map(({ code }) => code)).toEqual(['multipleOf', 'format'])
  expect(precompileValidator({ schema })).not.toMatch(/secret/i)
})

test.each([{}, { unevaluatedProperties: false }])(
  'branches that each recurse do not double the work at every level: %j',
  (more) => {
    const branch = (name) => group({ inner: { $ref: '#' }, [name]: text }, { required: ['inner', name] })
    const judge = bothValidators({
      oneOf: [group({ end: text }, { required: ['end'] }), branch('a'), branch('b')],
      ...more,
    })
    const nested = (depth, end) => (depth === 0 ? end : { inner: nested(depth - 1, end), a: 'x' })
    expect(judge(nested(60, { end: 'x' })).map(({ issues }) => issues.length)).toEqual([0, 0])
    expect(judge(nested(60, { end: 5 })).map(({ issues }) => issues.length)).toEqual([1, 1])
  },
)

test('writes out equal sub-schemas once', () => {
  const group = { properties: { name: { maxLength: 3 } }, if: { required: ['name'] }, then: { required: ['age'] } }
  const functionsFor = (groups) => {
    const properties = Object.fromEntries(Array.from({ length: groups }, (_, index) => [`g${index}`, { ...group }]))
    return precompileValidator({ schema: { properties } }).match(/function validate\d+/g)?.length
  }
  expect(functionsFor(1)).toBeGreaterThan(0)
  expect(functionsFor(50)).toBe(functionsFor(1))
})
