import fc from 'fast-check'
import { expect, test } from 'vitest'
import { bestReading } from './best-reading.ts'
import { compileForm } from './compile-form.ts'
import { publicDocument } from './public-document.ts'
import { createPageEvaluator } from './evaluate/evaluate.ts'
import { verifyChoices } from './lists/lookup.ts'
import { pointerKeys } from './pointer.ts'
import { readForm } from './read-form.ts'
import { uploadIdsOf } from './evaluate/answers/remote-answers.ts'
import {
  CLAIMS,
  DRAFTS,
  dressedSchemas,
  knowingSchemas,
  LISTS,
  pickers,
  typedAnswers,
} from './test-support/arbitrary.ts'
import { fillAtRandom, UPLOAD_ID } from './test-support/random-citizen.ts'
import { compileValidators } from './validator/compiler.ts'

const seed = Number(process.env.PROPERTY_SEED ?? 2026)
const runs = Number(process.env.PROPERTY_RUNS ?? 250)
const options = { now: new Date('2027-01-01T09:00:00Z'), context: 'create', claims: CLAIMS }

const answered =
  (isOfKind) =>
  ({ questions }) =>
    [...questions.values()].some((question) => question.value !== undefined && isOfKind(question))

/** What the accepted pages must have among them for the test to mean much, and in one of how many schemas. */
const COVERAGE = {
  accepted: [2, () => true],
  shape: [25, answered(({ shapes }) => shapes.some(({ picked }) => picked >= 0))],
  default: [25, ({ root }) => root.hasDefault],
  link: [25, ({ links }) => links.size > 0],
  computed: [100, answered(({ spec }) => spec.compute)],
  rule: [100, answered(({ spec }) => spec.nodes.some(({ directives }) => directives.__rules))],
  locked: [100, answered(({ isVerified }) => isVerified)],
  listed: [100, answered(({ spec }) => spec.choiceSource)],
}

/** As a tab that was opened on an earlier version would send them. */
function underEarlierNames(answers, schema) {
  const earlierName = (name) => schema.properties?.[name]?.__metadata?.__renamedFrom?.[0] ?? name
  return Object.fromEntries(Object.entries(answers).map(([name, answer]) => [earlierName(name), answer]))
}

function forged(answers, pointers) {
  const copy = structuredClone(answers)
  for (const keys of pointers.map(pointerKeys))
    keys.slice(0, -1).reduce((part, key) => part[key], copy)[keys.at(-1)] = '1'
  return copy
}

test('what a page accepts, the server stores unchanged', { timeout: 60_000 + runs * 500 }, async () => {
  const tally = { heldBack: 0, renamed: 0, ...Object.fromEntries(Object.keys(COVERAGE).map((name) => [name, 0])) }
  const schemas = fc.oneof(...DRAFTS.map(dressedSchemas), knowingSchemas)
  const drafts = fc.option(typedAnswers, { nil: undefined, freq: 2 })
  const property = fc.asyncProperty(schemas, pickers, drafts, async (schema, picker, typed) => {
    const server = compileForm(schema)
    const form = readForm(publicDocument(server.document))
    const evaluate = createPageEvaluator(form, compileValidators(form.schema))
    const pages = [...fillAtRandom((answers) => evaluate(answers, { ...options, lists: LISTS }), picker(), typed)]
    const accepted = pages.filter(({ issues }) => issues.size === 0)

    for (const { answers, questions } of accepted) {
      const sent = server.withCurrentNames(underEarlierNames(JSON.parse(JSON.stringify(answers)), schema))
      const { valid, answers: stored, errors, uploads, verified } = server.inspect(sent, options)
      expect({ valid, answers: stored, errors }).toEqual({ valid: true, answers, errors: [] })
      const fileIds = [...questions.values()].flatMap(uploadIdsOf)
      if (fileIds.includes(UPLOAD_ID)) expect(uploads.map(({ id }) => id)).toContain(UPLOAD_ID)
      const reading = await bestReading(async (refusedGuesses) => {
        const inspection = server.inspect(sent, { ...options, refusedGuesses })
        const { errors } = await verifyChoices({ rows: (name) => LISTS[name] }, inspection.listed)
        return { ...inspection, errors: [...inspection.errors, ...errors] }
      })
      // Text that was typed before its question became a file is an id that no server has issued, and is refused.
      if (fileIds.every((id) => id === UPLOAD_ID)) expect([reading.errors, reading.answers]).toEqual([[], answers])
      // A forgery may be refused, as when it picks another branch, but is never stored as verified.
      const forgery = verified && server.inspect(forged(answers, verified), options)
      if (forgery?.valid && String(forgery.verified) === String(verified)) expect(forgery.answers).toEqual(answers)
    }
    for (const [name, [, isCovered]] of Object.entries(COVERAGE)) if (accepted.some(isCovered)) tally[name]++
    if (accepted.some(({ answers }) => /"old-/.test(JSON.stringify(underEarlierNames(answers, schema)))))
      tally.renamed++
    if (pages.some(({ issues }) => [...issues.values()].some(({ code }) => code === 'conflict'))) tally.heldBack++
  })
  await fc.assert(property, { seed, numRuns: runs })

  if (process.env.PROPERTY_RUNS) console.log(tally)
  for (const [name, [share]] of Object.entries(COVERAGE)) expect(tally[name], name).toBeGreaterThan(runs / share)
  expect(tally.renamed).toBeGreaterThan(runs / 25)
  // Agreement must not be bought by refusing answers.
  expect(tally.heldBack).toBeLessThan(runs / 20)
})
