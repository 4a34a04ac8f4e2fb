import fc from 'fast-check'

const NAMES = ['a', 'b', 'c', 'd']
const name = fc.constantFrom(...NAMES)
const names = fc.uniqueArray(name, { minLength: 1, maxLength: 2 })
const scalar = fc.constantFrom('x', 'y', 'xy', 1, 2, 1.5, true, false, null)
const sometimes = (arbitrary, freq = 4) =>
  fc.oneof({ weight: freq, arbitrary: fc.constant(undefined) }, { weight: 1, arbitrary })

export const DRAFTS = ['draft-04', 'draft-06', 'draft-07', 'draft/2019-09', 'draft/2020-12']

/** Small schemas over few names and values, so that their conditions and branches really meet. */
export function schemas(draft: string) {
  const isNew = draft.includes('/')
  const { root } = fc.letrec((tie) => {
    const deeper = (...options) => fc.oneof({ maxDepth: 2, depthIdentifier: 'schema' }, ...options)
    const byName = (value) => fc.dictionary(name, value, { minKeys: 1, maxKeys: 3, noNullPrototype: true })
    const branches = (branch) => sometimes(fc.array(branch, { minLength: 2, maxLength: 3 }), 6)
    const inner = deeper(tie('plain'), tie('plain'), tie('branching'))
    const plain = { properties: sometimes(byName(tie('any')), 0), required: sometimes(names, 1) }
    const branching = {
      ...plain,
      if: sometimes(
        fc.record({
          properties: fc.dictionary(name, fc.record({ const: scalar }), {
            minKeys: 1,
            maxKeys: 1,
            noNullPrototype: true,
          }),
          required: sometimes(names),
        }),
        1,
      ),
      then: sometimes(inner, 0),
      else: sometimes(inner),
      allOf: branches(inner),
      anyOf: branches(fc.oneof(inner, fc.record({ required: names }))),
      oneOf: branches(fc.oneof(inner, fc.record({ required: names }))),
      not: sometimes(fc.record({ required: names }), 8),
      [isNew ? 'dependentRequired' : 'dependencies']: sometimes(byName(names), 8),
      [isNew ? 'dependentSchemas' : 'dependencies']: sometimes(byName(inner), 8),
      additionalProperties: sometimes(fc.oneof(fc.constant(false), tie('leaf')), 6),
    }
    return {
      leaf: fc.oneof(
        fc.record({
          type: fc.constantFrom('string', ['string', 'null']),
          maxLength: sometimes(fc.constant(1)),
          pattern: sometimes(fc.constant('^[x0-9]')),
        }),
        fc.record({
          type: fc.constantFrom('number', 'integer', ['integer', 'string']),
          minimum: sometimes(fc.constant(2)),
        }),
        fc.constantFrom({ type: 'boolean' }, { type: 'string', format: 'date' }, { type: 'null' }, {}),
        fc.record({ enum: fc.uniqueArray(scalar, { minLength: 1, maxLength: 4 }) }),
      ),
      plain: fc.record(plain),
      branching: fc.record(branching),
      list: fc.record({
        type: fc.constant('array'),
        items: tie('any'),
        minItems: sometimes(fc.constant(2)),
        uniqueItems: sometimes(fc.constant(true)),
      }),
      tuple: fc.record({
        type: fc.constant('array'),
        [draft.endsWith('12') ? 'prefixItems' : 'items']: fc.array(tie('leaf'), { minLength: 1, maxLength: 2 }),
      }),
      either: fc
        .constantFrom('oneOf', 'anyOf')
        .chain((keyword) => fc.record({ [keyword]: fc.array(tie('any'), { minLength: 2, maxLength: 3 }) })),
      any: deeper(
        tie('leaf'),
        tie('leaf'),
        tie('leaf'),
        tie('leaf'),
        tie('branching'),
        tie('list'),
        tie('tuple'),
        tie('either'),
        fc.constant({ $ref: '#/definitions/shared' }),
      ),
      root: fc.record({
        ...branching,
        type: fc.constant('object'),
        definitions: fc.record({ shared: fc.oneof(tie('leaf'), fc.constant({ properties: { a: { $ref: '#' } } })) }),
      }),
    }
  })
  return root.map((schema) => ({
    $schema: `http://json-schema.org/${draft}/schema#`,
    ...JSON.parse(JSON.stringify(schema)),
  }))
}

/** Answers as people and programs give them: right, nearly right and wrong. */
export const { typedAnswers } = fc.letrec((tie) => ({
  typedAnswers: fc.dictionary(name, tie('answer'), { noNullPrototype: true }),
  answer: fc.oneof(
    { maxDepth: 2 },
    { weight: 6, arbitrary: fc.oneof(scalar, fc.constantFrom('', ' x ', '٢', '2', '21/3/1990', '1990-03-21')) },
    tie('typedAnswers'),
    fc.array(tie('answer'), { maxLength: 3 }),
  ),
}))
