// The costliest answers within the limits: the processor time of one validation, and how that grows.
import { compileForm } from '../src/core/index.ts'
import { FORMATS } from '../src/core/validator/formats.ts'
import { median } from './median.ts'

const MAX_MS = 250
const BYTES = 1_000_000

/** Makes answers of about this many bytes. */
type Answers = (bytes: number) => unknown

const text = (rest: object = {}) => ({ type: 'string', ...rest })
const list = (items: object, rest: object = {}) => ({ type: 'array', items, ...rest })
const filled =
  (unit: string, before = '', after = ''): Answers =>
  (bytes) =>
    before + unit.repeat(bytes / Buffer.byteLength(unit)) + after
/** 1,000 rows of a thousandth each, or fewer rows for fewer bytes. */
const rows =
  (row: (index: number) => unknown): Answers =>
  (bytes) =>
    Array.from({ length: bytes / 1000 }, (_, index) => row(index))

const NAME = '^([A-Za-z]+ ?)+$'
const wideRow = (index: number) => ({ ...Array.from({ length: 20 }, () => 'x'.repeat(35)), last: index })
const codes = Array.from({ length: 20_000 }, (_, index) => `code ${index}`)

const CASES: [string, object, Answers][] = [
  ['A pile of marks', text(), (bytes) => `a${'\u0651'.repeat(bytes / 4)}${'\u064e'.repeat(bytes / 4)}`],
  ['Runs of 30 marks', text(), filled(`a${'\u0651\u064e'.repeat(15)}`)],
  ['Arabic digits against a pattern', text({ pattern: '^x$' }), filled('٧')],
  ['A number', { type: 'number' }, filled('000,', '1,')],
  ['A date', text({ format: 'date' }), filled('a ', '1 ')],
  ['A month', text({ format: 'date' }), (bytes) => ({ day: '1', month: filled('ﷺ')(bytes), year: '2000' })],
  ['Nested repeats, valid', text({ pattern: NAME }), filled('Aram ')],
  ['Nested repeats, wrong', text({ pattern: NAME }), filled('a', '', '’٧')],
  ['Nested repeats, in rows', list(text({ pattern: NAME })), rows((index) => 'a'.repeat(990) + index)],
  ['Overlapping repeats', text({ pattern: '^\\S+@\\S+\\.\\S+$' }), filled('@.', '', ' x')],
  ['No anchor', text({ pattern: '\\s+x$' }), filled(' ', 'a', 'a')],
  ['A look-ahead at each place', text({ pattern: '^(?:(?=.*x).)*$' }), filled('中', '', 'x')],
  ['A back-reference', text({ pattern: '^(a+)+\\1$' }), filled('a', '', '!')],
  ['A back-reference, in rows', list(text({ pattern: '^(a+)+\\1$' })), rows((index) => 'a'.repeat(990) + index)],
  ['A count of words, in rows', list(text({ pattern: '^(\\w+\\s?){1,200}$' })), rows((n) => `${'a'.repeat(990)}${n}!`)],
  ['Addresses, in rows', list(text({ format: 'url' })), rows((index) => `http://${'a:'.repeat(490)} ${index}`)],
  ['A name of a property', { patternProperties: { [NAME]: {} } }, (bytes) => ({ [`${'a'.repeat(bytes)}!`]: 1 })],
  ['Rows that must differ', list({ additionalProperties: true }, { uniqueItems: true }), rows(wideRow)],
  ['A long enum', list(list({ enum: codes })), rows(() => codes.slice(-70))],
  ['A tiny multipleOf', list(list({ type: 'number', multipleOf: 5e-324 })), rows(() => Array(50).fill(2 ** 52))],
  ...Object.keys(FORMATS).flatMap((format): typeof CASES =>
    [filled('a', '', ' !'), filled('a.', 'a@', ' !'), filled('/:', 'http://', ' !'), filled('(a)')].map((answers) => [
      `The format ${format}`,
      text({ format }),
      answers,
    ]),
  ),
]

function time(schema: object, answers: Answers, bytes: number): number {
  const samples = [0, 1, 2].map(() => {
    const [form, typed] = [compileForm(schema), answers(bytes)]
    const start = process.cpuUsage()
    const { errors } = form.validate(typed)
    if (errors[0]?.code === 'limit') throw new Error(`Past the limits: ${JSON.stringify(schema).slice(0, 80)}`)
    const { user, system } = process.cpuUsage(start)
    return (user + system) / 1000
  })
  return Math.round(median(samples))
}

const worst = new Map<string, { small: number; large: number }>()
for (const [name, schema, answers] of CASES.filter(([name]) => name.includes(process.argv[2] ?? ''))) {
  const key = name.startsWith('The format') ? 'The slowest format' : name
  const large = time(schema, answers, BYTES)
  if (large >= (worst.get(key)?.large ?? 0)) worst.set(key, { small: time(schema, answers, BYTES / 10), large })
  if (large > MAX_MS && key !== name) console.log(`${name}: ${large} ms`)
}
console.table(
  [...worst].map(([name, { small, large }]) => ({
    case: name,
    '100 kB, ms': small,
    '1 MB, ms': large,
    [`at most ${MAX_MS}`]: large <= MAX_MS ? 'met' : 'MISSED',
  })),
)
