// Whether compiling and validating grow linearly: ten times the form may cost at most fifteen times as much.
// With `--against PATH`, the path of another build's core/index.js, each case is also timed there, interleaved.
// With `--core PATH`, that build is timed as ours, instead of making one.
import { execSync } from 'node:child_process'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { parseArgs } from 'node:util'
import type * as SourceCore from '../src/core/index.ts'
import { longAnswers, longForm, rowsAnswers, rowsForm } from './daxwaz-forms.ts'
import { median } from './median.ts'

const MAX_RATIO = 15
const { values } = parseArgs({
  options: { runs: { type: 'string', default: '7' }, against: { type: 'string' }, core: { type: 'string' } },
})
const runs = Number(values.runs)
if (!Number.isInteger(runs) || runs < 1) throw new Error('--runs takes a whole number from 1.')

type Core = Pick<typeof SourceCore, 'compileForm'>
const loadCore = (path: string) => import(pathToFileURL(path).href) as Promise<Core>

// The build is timed, not the source: tsx names every closure as it is made, which the shipped code does not.
const root = join(import.meta.dirname, '..')
if (!values.core) execSync('node scripts/build.js --if-stale', { cwd: root, stdio: 'inherit' })
const ourCore = await loadCore(values.core ?? join(root, 'dist/lib/src/core/index.js'))
const otherCore = values.against ? await loadCore(values.against) : undefined

/** Sets a case up, untimed, and returns the work to time. */
type Case = (core: Core, size: number) => () => void

function validating(core: Core, schema: object, answers: () => unknown, expected: boolean): () => void {
  const form = core.compileForm(schema)
  form.validate(answers())
  const fresh = answers()
  return () => {
    const { valid, errors } = form.validate(fresh)
    if (valid !== expected) throw new Error(`Expected valid to be ${expected}: ${JSON.stringify(errors[0])}`)
  }
}

// The first validation counts too, so that work put off until then is not hidden.
const compiling: Case = (core, fields) => {
  const [schema, answers] = [longForm(fields), longAnswers(fields)]
  return () => void core.compileForm(schema).validate(answers)
}

const nameless = (rows: number) => ({ people: Array.from({ length: rows }, () => ({ age: 'x' })) })

const CASES: [string, number, Case][] = [
  ['Compile and first validation, fields', 500, compiling],
  ['Validate, fields', 500, (core, fields) => validating(core, longForm(fields), () => longAnswers(fields), true)],
  ['Validate with errors, fields', 500, (core, fields) => validating(core, longForm(fields), () => ({}), false)],
  ['Validate, rows', 100, (core, rows) => validating(core, rowsForm(), () => rowsAnswers(rows), true)],
  ['Validate with errors, rows', 100, (core, rows) => validating(core, rowsForm(), () => nameless(rows), false)],
]

function time(work: () => void): number {
  const start = performance.now()
  work()
  return performance.now() - start
}

const results = CASES.map(([name, size, prepare]) => {
  for (const core of [ourCore, otherCore]) if (core) prepare(core, size * 10)()
  const samples = Array.from({ length: runs }, () => ({
    small: time(prepare(ourCore, size)),
    large: time(prepare(ourCore, size * 10)),
    other: otherCore ? time(prepare(otherCore, size * 10)) : NaN,
  }))
  const other = median(samples.map((sample) => sample.other))
  const small = median(samples.map((sample) => sample.small))
  const large = median(samples.map((sample) => sample.large))
  return {
    case: `${name}: ${size} and ${size * 10}`,
    'small, ms': Number(small.toFixed(1)),
    'large, ms': Number(large.toFixed(1)),
    ratio: Number((large / small).toFixed(1)),
    [`at most ${MAX_RATIO}`]: large / small <= MAX_RATIO ? 'met' : 'MISSED',
    ...(otherCore && {
      'other build, ms': Number(other.toFixed(1)),
      'ours to its': Number((large / other).toFixed(2)),
    }),
  }
})
console.table(results)
