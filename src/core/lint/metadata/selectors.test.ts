import { itFinds, itPasses } from '../test-support/expect-cases.ts'
import { date, form, list, text } from '../test-support/forms.ts'

const from = (...selectors: string[]) => text({ __enumFrom: selectors })
const people = list(form({ name: text() }))
const A = '/properties/a/__metadata'

itFinds([
  [
    'a misspelt selector',
    form({ people, a: from('people.nmae') }),
    `error bad_selector ${A}/__enumFrom/0`,
    'Did you mean "people.name"?',
  ],
  [
    'a sibling named from the root',
    form({ g: form({ b: text(), a: from('b') }) }),
    `error bad_selector /properties/g${A}/__enumFrom/0`,
    'Did you mean "./b"?',
  ],
  [
    'one that climbs past the root',
    form({ b: text(), a: from('../b') }),
    `error bad_selector ${A}/__enumFrom/0`,
    'past the root',
  ],
  ['one that cannot be read', form({ a: from('b..c') }), `error bad_selector ${A}/__enumFrom/0`, 'not written like'],
  [
    'a group as a source of choices',
    form({ people, a: from('people') }),
    `error bad_selector ${A}/__enumFrom/0`,
    '"people.name"',
  ],
  [
    'a condition on nothing',
    form({ a: date({ if: { field: 'x', equals: 1 } }) }),
    `error bad_selector ${A}/__timeliness/if/field`,
    'no question "x"',
  ],
  [
    'a bound on nothing',
    form({ a: date({ between: ['today', { field: 'x' }] }) }),
    `error bad_selector ${A}/__timeliness/between/1/field`,
    'no question "x"',
  ],
  [
    'a time as the bound of a date',
    form({ b: date(undefined, 'time'), a: date({ after: { field: 'b' } }) }),
    `error bad_selector ${A}/__timeliness/after/field`,
    'cannot bound a date',
  ],
  [
    'a shared definition that works at only one use',
    form({ b: text(), a: { $ref: '#/$defs/d' }, g: form({ c: { $ref: '#/$defs/d' } }) }, { $defs: { d: from('./b') } }),
    'warning bad_selector /$defs/d/__metadata/__enumFrom/0',
    'used as "g.c"',
  ],
  [
    'choices from themselves',
    form({ a: list(text(), { __metadata: { __enumFrom: ['a'] } }) }),
    `error selector_cycle ${A}/__enumFrom/0`,
    'a → a',
  ],
  [
    'choices in a circle',
    form({ b: from('c'), c: from('a'), a: from('b') }),
    `error selector_cycle ${A}/__enumFrom/0`,
    'b → c → a → b',
  ],
  [
    'two dates each after the other',
    form({ b: date({ after: { field: 'a' } }), a: date({ after: { field: 'b' } }) }),
    `error selector_cycle ${A}/__timeliness/after/field`,
    'b → a → b',
  ],
  [
    'the same bound said from both ends',
    form({ b: date({ before: { field: 'a' } }), a: date({ after: { field: 'b' } }) }),
    `warning selector_cycle ${A}/__timeliness/after/field`,
    'several errors',
  ],
])

itPasses([
  [
    'every spelling',
    form({
      people,
      'c/d': text(),
      a: from('people.name', 'people[].name', '/people/0/name', './people.name', '/c~1d'),
    }),
  ],
  [
    'siblings in a row, and one object up',
    form({
      b: date(),
      rows: list(form({ from: date(), to: date({ after: { field: './from' }, before: { field: '../b' } }) })),
    }),
  ],
  ['a source that only a branch asks', form({ a: from('b') }, { dependencies: { a: { properties: { b: text() } } } })],
  [
    'a source deep in a recursive form',
    form({ name: text(), next: { $ref: '#' }, a: from('next.next.next.next.name') }),
  ],
  ['a list as the root', list(form({ b: text(), a: from('b', './b') }))],
])
