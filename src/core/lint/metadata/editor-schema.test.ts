import { Ajv } from 'ajv'
import fc from 'fast-check'
import { readdirSync, readFileSync } from 'node:fs'
import { expect, it } from 'vitest'
import { editorSchema } from './editor-schema.ts'
import { alternatives } from './option-schema.ts'
import type { OptionSchema } from '../../directives/options.ts'
import { nearestFinder } from '../nearest.ts'
import { outline } from '../outline/outline.ts'
import { readSchema } from '../../schema/read-schema.ts'
import { checkSpelling } from './spelling.ts'
import { form, list, text } from '../test-support/forms.ts'
import { METADATA } from './vocabulary.ts'

const accepts = new Ajv({ strict: false }).compile(editorSchema())

it.each(readdirSync('public/forms').filter((name) => /(?<!\.tests)\.json$/.test(name)))(
  'accepts the example %s',
  (name) => {
    expect(accepts(JSON.parse(readFileSync(`public/forms/${name}`, 'utf8'))), JSON.stringify(accepts.errors)).toBe(true)
  },
)

it('reaches directives wherever they sit', () => {
  const broken = text({ __isUpload: 'yes' })
  const places = [
    broken,
    { schema: broken },
    form({ a: list(broken) }),
    { oneOf: [{ then: broken }] },
    { $defs: { a: broken } },
  ]
  expect([...places, text(undefined, { __isUpload: true })].filter((schema) => accepts(schema))).toEqual([])
})

/** Mostly what a shape asks for, now and then something else. */
function near(declared: OptionSchema): fc.Arbitrary<unknown> {
  const fitting = alternatives(declared).map((shape): fc.Arbitrary<unknown> => {
    if (shape.type === 'array') return fc.array(near(shape.items ?? {}), { maxLength: 2 })
    if (shape.type === 'string') return fc.constantFrom(...(shape.enum ?? shape.examples ?? ['x']))
    if (shape.type !== 'object') return shape.type === 'integer' ? fc.nat(9) : fc.boolean()
    const entries = Object.entries(shape.properties ?? { any: shape.additionalProperties || {} })
    const some = fc.subarray(entries, { maxLength: Math.min(2, entries.length) })
    const needed = entries.filter(([key]) => shape.required?.includes(key))
    return some.chain((chosen) =>
      fc.record(Object.fromEntries([...needed, ...chosen].map(([key, inner]) => [key, near(inner)]))),
    )
  })
  const stray = fc.constantFrom(null, ' ', 'x', 1.5, true, [], {}, { __x: 1 })
  return fc.oneof({ arbitrary: fc.oneof(...fitting), weight: 9 }, stray)
}

it('accepts exactly the directives whose spelling checkSchema accepts', () => {
  const verdicts = new Set<boolean>()
  fc.assert(
    fc.property(near(METADATA), (__metadata) => {
      const schema = readSchema({ __metadata })
      const slots = outline(schema.root)
      const problems = [...checkSpelling({ schema, slots, root: slots[0], options: {}, nearest: nearestFinder() })]
      const isSound = problems.every(({ severity }) => severity === 'warning')
      verdicts.add(isSound)
      expect(accepts({ __metadata })).toBe(isSound)
    }),
    { seed: 5, numRuns: 1000 },
  )
  expect(verdicts.size).toBe(2)
})
