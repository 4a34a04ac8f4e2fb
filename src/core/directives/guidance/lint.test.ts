import { expect, test } from 'vitest'
import { checkSchema } from '../../lint/lint-schema.ts'

const labels = (text: string) => ({ ckb: 'دەق', ar: 'نص', en: text })
const block = (style: string, text = 'Text') => ({
  type: 'null',
  __metadata: { __guidance: { style, text: labels(text) } },
})
const whenYes = (about: object) => ({
  properties: { yes: { type: 'boolean' } },
  if: { required: ['yes'], properties: { yes: { const: true } } },
  then: { properties: { about } },
})
const findingsOf = (schema: object) =>
  checkSchema({ type: 'object', ...schema })
    .filter(({ code }) => code !== 'no_labels')
    .map(({ code, pointer }) => `${code} ${pointer}`)
const AT = '/properties/about/__metadata/__guidance'

test.each(['plain', 'note', 'warning', 'details', 'stop'])('takes a %s block under a condition', (style) => {
  expect(findingsOf(whenYes(block(style)))).toEqual([])
})

test.each([
  [{ properties: { about: block('notes') } }, `invalid_directive ${AT}/style`],
  [{ properties: { about: block('note', '[a](http://example.org)') } }, `bad_link ${AT}/text/en`],
  [{ properties: { about: block('stop') } }, `always_stops ${AT}`],
  [{ properties: { about: block('note') }, required: ['about'] }, `required_block ${AT}`],
  [
    { ...whenYes(block('stop')), __metadata: { __steps: [{ fields: ['yes'] }, { fields: [] }] } },
    `late_stop /then${AT}`,
  ],
  [
    { ...whenYes({}), __metadata: { __steps: [{ fields: ['yes'], __guidance: { text: labels('![a](../a.png)') } }] } },
    'bad_image /__metadata/__steps/0/__guidance/text/en',
  ],
])('finds the mistake in %j', (schema, finding) => expect(findingsOf(schema)).toEqual([finding]))
