import fc from 'fast-check'
import { expect, test } from 'vitest'
import { compileForm } from '../../compile-form.ts'
import { createPageEvaluator } from '../../evaluate/evaluate.ts'
import { readForm } from '../../read-form.ts'
import { pickers } from '../../test-support/arbitrary.ts'
import { group, yesNo } from '../../test-support/forms.ts'
import { fillAtRandom } from '../../test-support/random-citizen.ts'
import { compileValidators } from '../../validator/compiler.ts'

const number = { type: 'number' }
const computed = (__compute, schema = number) => ({ ...schema, __metadata: { __compute } })
const whenTrue = (name, properties) => ({
  if: { required: [name], properties: { [name]: { const: true } } },
  then: { properties, required: Object.keys(properties).slice(0, 1) },
})

/** Defaults, blank rows, an optional group and shapes: all that a page shows and a server never sees. */
const ROW = group(
  { price: number, cost: computed('sum(price, 1) * (rate ?? 1)'), isDear: computed('cost > 3', yesNo) },
  whenTrue('isDear', { tax: number, gross: computed('cost + tax') }),
)
const SCHEMA = group(
  {
    total: { ...number, __metadata: { __compute: 'sum(rows.gross, rows.cost, post.fee, pay.due)' } },
    rate: { ...number, __metadata: { __rules: [{ must: 'self != count(rows)' }] } },
    rows: { type: 'array', items: ROW },
    post: group(
      { weight: { ...number, default: 2 }, zone: number, fee: computed('weight * 2') },
      { required: ['zone'] },
    ),
    pay: {
      oneOf: [
        group({ cash: number, due: computed('cash + 1') }, { title: 'Cash', required: ['cash', 'due'] }),
        group({ card: number, due: computed('card + 2') }, { title: 'Card', required: ['card', 'due'] }),
      ],
    },
    isLarge: computed('total > 9', yesNo),
  },
  { required: ['total'], ...whenTrue('isLarge', { months: number, monthly: computed('total / months') }) },
)

test('a page that reuses its questions agrees with a new page, and with the server', { timeout: 60_000 }, () => {
  const options = { now: new Date('2027-01-01'), context: 'create' }
  const server = compileForm(SCHEMA)
  const form = readForm(SCHEMA)
  const validators = compileValidators(form.schema)
  const reused = createPageEvaluator(form, validators)
  const tally = { accepted: 0, withRow: 0, withShape: 0, withMonthly: 0 }

  function evaluate(typed) {
    const [page, fresh] = [reused, createPageEvaluator(form, validators)].map((judge) => judge(typed, options))
    expect([page.answers, page.issues]).toEqual([fresh.answers, fresh.issues])
    return page
  }
  const property = fc.property(pickers, (picker) => {
    for (const { answers, issues } of fillAtRandom(evaluate, picker(), undefined, 40)) {
      expect([...issues.values()].filter(({ code }) => code === 'conflict')).toEqual([])
      if (issues.size > 0) continue
      expect(server.validate({ ...answers, total: -1 }, options)).toEqual({ valid: true, answers, errors: [] })
      tally.accepted++
      if (answers.rows) tally.withRow++
      if (answers.pay) tally.withShape++
      if (answers.monthly) tally.withMonthly++
    }
  })
  fc.assert(property, { seed: Number(process.env.PROPERTY_SEED ?? 2026), numRuns: 10 })
  expect(Math.min(...Object.values(tally)), JSON.stringify(tally)).toBeGreaterThan(0)
})
