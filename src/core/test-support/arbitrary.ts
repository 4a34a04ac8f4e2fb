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

/** What the directives below draw on. */
export const CLAIMS = { first: 'x', second: ' y ', born: '1990-03-21', size: '٢' }
export const LISTS = {
  places: [
    { value: 'x', en: 'Ex', near: 'x' },
    { value: 'y', en: 'Why', near: 'x' },
    { value: '007', en: 'Seven', near: '2' },
  ],
}

const PLAIN_DATE = { type: 'string', format: 'date' }
const DIRECTED = [
  { type: 'string', __metadata: { __isUpload: true } },
  { type: 'array', items: { type: 'string' }, __metadata: { __isUpload: true } },
  { type: 'string', __metadata: { __validationApi: '/check' } },
  { type: 'string', __metadata: { __enumFrom: ['a', 'b.a'] } },
  { type: 'array', items: {}, __metadata: { __enumFrom: ['./c'] } },
  { ...PLAIN_DATE, __metadata: { __timeliness: { before: 'today' } } },
  { ...PLAIN_DATE, __metadata: { __timeliness: { after: 'today', allow_nil: true } } },
  { ...PLAIN_DATE, __metadata: { __timeliness: { on_or_after: { field: './a' }, allow_blank: false } } },
  { ...PLAIN_DATE, __metadata: { __timeliness: { weekdays: ['wed', 'sun'], except: ['2090-01-01'] } } },
  { type: 'string', __metadata: { __input: 'phone' } },
  { type: 'string', __metadata: { __input: 'iban' } },
  { type: 'string', __metadata: { __input: 'month', __timeliness: { before: 'today' } } },
  { type: 'number', __metadata: { __unit: { en: 'kg' } } },
  { type: 'number', __metadata: { __compute: "count(b, c.a, answer('/d')) + 0.5" } },
  { type: 'boolean', __metadata: { __compute: "count(a) > 0 && (b ?? 'x') == 'x'" } },
  { type: 'string', __metadata: { __compute: "join('', a, d.b)" } },
  { type: 'string', __metadata: { __rules: [{ must: 'self != a', at: './a' }] } },
  { type: 'string', __metadata: { __prefill: { claim: ['first', 'second'], locked: true } } },
  { type: 'integer', __metadata: { __prefill: { claim: 'size', locked: true } } },
  { type: 'string', maxLength: 1, __metadata: { __prefill: { claim: 'born', locked: true } } },
  { ...PLAIN_DATE, __metadata: { __prefill: { claim: 'born' } } },
  { type: 'string', __metadata: { __choices: { list: 'places' } } },
  { type: 'string', __metadata: { __choices: { list: 'places', filter: { near: 'a' } } } },
  { type: 'array', items: { type: 'string' }, __metadata: { __choices: { list: 'places' } } },
  { type: 'string', pattern: '^[0-9]{3}$' },
  { type: 'string', __metadata: { __maxWords: 1 } },
  { type: 'array', items: { enum: ['x', 'y', 2] }, __metadata: { __exclusive: ['x'] } },
  {
    type: 'array',
    minItems: 1,
    items: { type: 'object', properties: { a: { type: 'string' }, b: { type: 'integer' } }, required: ['a'] },
    __metadata: { __rows: 'one-at-a-time' },
  },
]

const renamed = (node, key, pick) =>
  pick([1, 0, 0]) ? { ...node, __metadata: { ...node.__metadata, __renamedFrom: [`old-${key}`] } } : node

/** A schema dressed as authors write them: some nodes get a title, a default or `readOnly`, some leaves a directive. */
function dress(node, pick, keyword = '') {
  const each = (children, inner) =>
    Object.fromEntries(Object.entries(children).map(([key, child]) => [key, inner(child, key)]))
  if (Array.isArray(node)) return node.map((child) => dress(child, pick, keyword))
  if (typeof node !== 'object' || node === null || ['if', 'not', 'enum', 'const'].includes(keyword)) return node
  if (keyword === 'properties') return each(node, (child, key) => renamed(dress(child, pick), key, pick))
  if (/^(definitions|dependen)/.test(keyword)) return each(node, (child) => dress(child, pick))
  const isLeaf = ['string', 'number', 'integer'].includes(node.type)
  const dressed = isLeaf && pick([1, 0]) ? { ...pick(DIRECTED) } : each(node, (child, key) => dress(child, pick, key))
  if (pick([1, 0, 0]) || (keyword.endsWith('Of') && pick([1, 0]))) dressed.title = pick(['One', 'Two', 'Three'])
  if (pick([1, 0, 0, 0, 0, 0])) dressed.default = pick(node.enum ?? ['x', 2, true, {}, [], { a: 'x' }, ['x']])
  if (pick([1, ...Array(20).fill(0)])) dressed.readOnly = true
  return dressed
}

/** A function that picks one of a list, differently each time but the same for one seed. */
export const pickers = fc.noShrink(fc.integer({ min: 1, max: 2 ** 31 - 2 })).map((seed) => () => {
  let state = seed
  return (options) => options[Math.floor(((state = (state * 48271) % (2 ** 31 - 1)) / 2 ** 31) * options.length)]
})

export const dressedSchemas = (draft: string) =>
  fc.tuple(schemas(draft), pickers).map(([schema, picker]) => dress(schema, picker()))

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

/** Flat forms of questions that draw on claims, lists and each other, which meet too rarely in `dressedSchemas`. */
export const knowingSchemas = fc
  .array(
    fc.constantFrom(...DIRECTED.filter((node) => /__(prefill|choices|compute|rules)/.test(JSON.stringify(node)))),
    {
      minLength: NAMES.length,
      maxLength: NAMES.length,
    },
  )
  .map((nodes) => ({
    type: 'object',
    properties: Object.fromEntries(nodes.map((node, index) => [NAMES[index], structuredClone(node)])),
  }))
