import { itFinds, itPasses } from '../test-support/expect-cases.ts'
import { date, form, LABELLED, text } from '../test-support/forms.ts'

const A = '/properties/a/__metadata'
const on = (directives: Record<string, unknown>) => form({ a: text(directives) })

itFinds([
  [
    'a misspelt directive',
    on({ __lables: LABELLED }),
    `error unknown_directive ${A}/__lables`,
    'Did you mean "__labels"?',
  ],
  ['one without its underscores', on({ isUpload: true }), `error unknown_directive ${A}/isUpload`, '"__isUpload"'],
  ['one that is like no other', on({ __colour: 1 }), `error unknown_directive ${A}/__colour`, '__hints, __input'],
  ['a key for another tool', on({ owner: 'x' }), `warning unknown_directive ${A}/owner`, 'ignored'],
  [
    'an option outside its directive',
    on({ before: 'today' }),
    `error misplaced_directive ${A}/before`,
    '"__timeliness"',
  ],
  [
    'a misspelt option',
    form({ a: date({ onOrAfter: 'today' }) }),
    `error unknown_option ${A}/__timeliness/onOrAfter`,
    '"on_or_after"',
  ],
  [
    'a misspelt option that is needed, once',
    form({ a: date({ after: { feild: 'b' } }) }),
    `error unknown_option ${A}/__timeliness/after/feild`,
    '"field"',
  ],
  [
    'a misspelt value',
    form({ a: date({ on: 'craete' }) }),
    `error invalid_directive ${A}/__timeliness/on`,
    'Did you mean "create"?',
  ],
  [
    'half a range',
    form({ a: date({ between: { from: 'today' } }) }),
    `error invalid_directive ${A}/__timeliness/between`,
    'needs "to"',
  ],
  [
    'a range of three',
    form({ a: date({ between: ['now', 'now', 'now'] }) }),
    `error invalid_directive ${A}/__timeliness/between`,
    '[low, high]',
  ],
  ['a flag in quotes', on({ __isUpload: 'true' }), `error invalid_directive ${A}/__isUpload`, 'true or false'],
  [
    'a selector that is not in a list',
    on({ __enumFrom: 'b' }),
    `error invalid_directive ${A}/__enumFrom`,
    'a list of selectors',
  ],
  [
    'a file ending for a media type',
    on({ __isUpload: true, __upload: { accept: ['.pdf'] } }),
    `error invalid_directive ${A}/__upload/accept/0`,
    'application/pdf',
  ],
  ['labels in no language', on({ __labels: 'Name' }), `error invalid_directive ${A}/__labels`, 'text by language'],
  [
    'a missing language',
    on({ __labels: { en: 'Name', ckb: ' ' } }),
    `error missing_language ${A}/__labels`,
    'Sorani ("ckb") and Arabic ("ar")',
  ],
  [
    'one missing from a message',
    form({ a: date({ after: 'now', after_message: { ckb: 'ا', en: 'x' } }) }),
    `error missing_language ${A}/__timeliness/after_message`,
    'Arabic',
  ],
  [
    'a language under another key',
    on({ __hints: { ...LABELLED, kmr: 'ناڤ' } }),
    `warning unknown_language ${A}/__hints/kmr`,
    '"nkb"',
  ],
  [
    'UTF-8 once read as Windows-1252',
    on({ __labels: { ...LABELLED, ar: 'Ø§Ù„Ø§Ø³Ù…' } }),
    `warning garbled_text ${A}/__labels/ar`,
    'code page',
  ],
  [
    'UTF-8 once read as Windows-1256',
    on({ __labels: { ...LABELLED, ar: 'ط§ظ„ط§ط³ظ…' } }),
    `warning garbled_text ${A}/__labels/ar`,
    'code page',
  ],
  [
    'letters lost in a code page',
    on({ __labels: { ...LABELLED, ckb: 'پار?زگا' } }),
    `warning garbled_text ${A}/__labels/ckb`,
    'in place of letters',
  ],
])

itPasses([
  ['labels without Badini', on({ __labels: LABELLED })],
  ['questions and quotation marks', on({ __labels: { ckb: 'کێ? «خەط»', ar: 'من؟', en: 'Who?' } })],
  ['a message in one language for all', form({ a: date({ after: 'now', after_message: 'After %{restriction}' }) })],
])
