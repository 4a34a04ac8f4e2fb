import { itFinds, itPasses } from '../test-support/expect-cases.ts'
import { form, LABELLED, list, text } from '../test-support/forms.ts'

const A = '/properties/a'
const __metadata = { __isUpload: true }

itFinds([
  [
    'a directive outside __metadata',
    form({ a: text(undefined, __metadata) }),
    `error misplaced_directive ${A}/__isUpload`,
    '"__metadata": { "__isUpload"',
  ],
  [
    'a misspelt __metadata',
    form({ a: text(undefined, { metadata: __metadata }) }),
    `error misplaced_directive ${A}/metadata`,
    'Rename it',
  ],
  [
    '__metadata among the properties',
    form({ __metadata: {} }),
    'error misplaced_directive /properties/__metadata',
    'beside "properties"',
  ],
  [
    '__metadata beside the schema',
    { schema: form({}), __metadata },
    'error misplaced_directive /__metadata',
    'Move it inside',
  ],
  [
    'a root directive on a question',
    form({ a: text({ __access: 'invited' }) }),
    `error misplaced_directive ${A}/__metadata/__access`,
    'root',
  ],
  [
    'a directive in a test',
    form({ a: text() }, { if: { properties: { a: text({ __labels: LABELLED }) } }, then: {} }),
    `warning misplaced_directive /if${A}/__metadata`,
    'asks nothing',
  ],
  [
    'an upload on a number',
    form({ a: { type: 'integer', __metadata } }),
    `error wrong_type ${A}/__metadata/__isUpload`,
    'this is an integer',
  ],
  [
    'an upload on rows',
    form({ a: list(form({ b: text() }), { __metadata }) }),
    `error wrong_type ${A}/__metadata/__isUpload`,
    'a list of objects',
  ],
  [
    'a wrong type behind a $ref',
    form({ a: { $ref: '#/$defs/n', __metadata } }, { $defs: { n: { type: 'boolean' } } }),
    `error wrong_type ${A}/__metadata/__isUpload`,
    'a boolean',
  ],
  [
    '__upload with no upload',
    form({ a: text({ __upload: { maxBytes: 5 } }) }),
    `error invalid_directive ${A}/__metadata/__upload`,
    'Add "__isUpload"',
  ],
  [
    'a size past the server’s',
    form({ a: text({ ...__metadata, __upload: { maxBytes: 1e9 } }) }),
    `warning over_file_limit ${A}/__metadata/__upload/maxBytes`,
    '10485760',
  ],
  [
    'a service that cannot be called',
    form({ a: text({ __validationApi: 'ftp://ids.example/check' }) }),
    `error bad_url ${A}/__metadata/__validationApi`,
    'http',
  ],
])

itPasses([
  [
    'an upload on a list, narrowed on its items',
    form({ a: list(text({ __upload: { maxBytes: 5 } }), { __metadata }) }),
  ],
  ['an upload on a string that may be null', form({ a: { anyOf: [{ type: 'null' }, text()], __metadata } })],
  [
    'a directive in a branch whose type is outside it',
    form({ a: text() }, { if: {}, then: { properties: { a: { __metadata } } } }),
  ],
  [
    'root directives behind the root’s $ref',
    { $ref: '#/$defs/f', $defs: { f: form({}, { __metadata: { __access: 'invited' } }) } },
  ],
  ['a service by URL', form({ a: text({ __validationApi: 'https://ids.example/check' }) })],
])
