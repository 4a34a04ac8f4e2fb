// Whether compiling and validating grow linearly: ten times the form may cost at most fifteen times as much.
import { parseArgs } from 'node:util'
import { compileForm } from '../src/core/index.ts'
import { longAnswers, longForm, rowsAnswers, rowsForm } from './daxwaz-forms.ts'
import { median } from './median.ts'

const MAX_RATIO = 15
const runs = Number(parseArgs({ options: { runs: { type: 'string', default: '7' } } }).values.runs)
if (!Number.isInteger(runs) || runs < 1) throw new Error('--runs takes a whole number from 1.')

/** Sets a case up, untimed, and returns the work to time. */
type Case = (size: number) => () => void

function validating(schema: object, answers: () => unknown, expected: boolean): () => void {
  const form = compileForm(schema)
  form.validate(answers())
  const fresh = answers()
  return () => {
    const { valid, errors } = form.validate(fresh)
    if (valid !== expected) throw new Error(`Expected valid to be ${expected}: ${JSON.stringify(errors[0])}`)
  }
}

// The first validation counts too, so that work put off until then is not hidden.
const compiling: Case = (fields) => {
  const [schema, answers] = [longForm(fields), longAnswers(fields)]
  return () => void compileForm(schema).validate(answers)
}

const nameless = (rows: number) => ({ people: Array.from({ length: rows }, () => ({ age: 'x' })) })

const CASES: [string, number, Case][] = [
  ['Compile and first validation, fields', 500, compiling],
  ['Validate, fields', 500, (fields) => validating(longForm(fields), () => longAnswers(fields), true)],
  ['Validate with errors, fields', 500, (fields) => validating(longForm(fields), () => ({}), false)],
  ['Validate, rows', 100, (rows) => validating(rowsForm(), () => rowsAnswers(rows), true)],
  ['Validate with errors, rows', 100, (rows) => validating(rowsForm(), () => nameless(rows), false)],
]

function time(work: () => void): number {
  const start = performance.now()
  work()
  return performance.now() - start
}

const results = CASES.map(([name, size, prepare]) => {
  prepare(size * 10)()
  const samples = Array.from({ length: runs }, () => ({ small: time(prepare(size)), large: time(prepare(size * 10)) }))
  const small = median(samples.map((sample) => sample.small))
  const large = median(samples.map((sample) => sample.large))
  return {
    case: `${name}: ${size} and ${size * 10}`,
    'small, ms': Number(small.toFixed(1)),
    'large, ms': Number(large.toFixed(1)),
    ratio: Number((large / small).toFixed(1)),
    [`at most ${MAX_RATIO}`]: large / small <= MAX_RATIO ? 'met' : 'MISSED',
  }
})
console.table(results)
