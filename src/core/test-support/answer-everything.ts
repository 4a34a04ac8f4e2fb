import fc from 'fast-check'
import { storedRows, withStored, withTyped } from '../questions/edit.ts'
import { createEvaluator, readForm } from '../questions/evaluate.ts'
import { withShape } from '../questions/shapes.ts'
import { tightest } from '../questions/spec.ts'
import { isShown } from '../questions/steps.ts'
import { compilePieces } from '../validator/compiler.ts'

const TEXTS = [
  'Erbil',
  'ab',
  'a@example.org',
  '123e4567-e89b-42d3-a456-426614174000',
  '2020-03-21',
  '123456789',
  '1234567890',
  '12345',
  'ABC123DEF456',
  'a',
]

function matching(pattern) {
  try {
    return fc.sample(fc.stringMatching(new RegExp(pattern.replace(/\(\?[!=][^)]*\)/g, '').replace(/^\^+/, '^'))), {
      seed: 1,
      numRuns: 20,
    })
  } catch {
    return []
  }
}

function candidates({ kind, spec }, link, turn) {
  const choices = (link?.choices ?? spec.choices ?? []).map(({ value }) => value)
  const rotated = choices.map((_, index) => choices[(index + turn) % choices.length])
  if (kind === 'choice' || kind === 'tick') return rotated.slice(0, 8)
  if (kind === 'choices') return [rotated.slice(0, tightest(spec, 'minItems') || 1)]
  if (kind === 'number')
    return [2, tightest(spec, 'minimum'), tightest(spec, 'maximum')].filter((value) => value !== undefined)
  if (kind !== 'text')
    return { date: ['2020-03-21'], time: ['09:30:00'], datetime: ['2020-03-21T09:30:00+03:00'] }[kind] ?? []
  return [
    ...TEXTS,
    'a'.repeat(tightest(spec, 'minLength') ?? 1),
    ...spec.rules.flatMap((rule) => (rule.assertions.pattern ? matching(rule.assertions.pattern) : [])),
  ]
}

/**
 * Plays a citizen who knows nothing of a form: answers each question that can be seen, or with `onlyErrors` just
 * those with an error. `turn` varies the choices that are made.
 */
export function answerEverything(input, { turn = 0, onlyErrors = false } = {}) {
  const form = readForm(input)
  const evaluate = createEvaluator(form, compilePieces(form.schema), true)
  const look = (typed) => evaluate(typed, { now: new Date(), context: 'create' })
  const isImpossible = (question) =>
    question.spec.choices?.length === 0 || question.children.some((child) => child.requiredBy && isImpossible(child))
  const visits = new Map()
  let page = look(undefined)
  const isReachable = ({ pointer }) =>
    [...page.questions.values()].every(
      (outer) =>
        !`${pointer}/`.startsWith(`${outer.pointer}/`) ||
        (isShown(outer) &&
          !isImpossible(outer) &&
          (!(outer.spec.readOnly || outer.ui['ui:readonly']) || outer.requiredBy)),
    )
  const isWanted = (question) =>
    (visits.get(question.pointer) ?? 0) < (page.issues.has(question.pointer) ? 3 : onlyErrors ? 0 : 1) &&
    isReachable(question)

  for (let question; (question = [...page.questions.values()].find(isWanted));) {
    const { pointer, kind } = question
    visits.set(pointer, (visits.get(pointer) ?? 0) + 1)
    const open = question.shapes.find(({ picked }) => picked === undefined)
    if (open) page = look(withStored(page, question, withShape(question, open.fork, turn % open.shapes.length)))
    else if (kind === 'list' && (question.children.length === 0 || page.issues.has(pointer)))
      page = look(withTyped(page, question, [...storedRows(question), null]))
    else if (kind === 'group' && page.issues.has(pointer)) onlyErrors = false
    else {
      const start = page
      for (const typed of candidates(question, start.links.get(pointer), turn)) {
        const next = look(withTyped(start, question, typed))
        if (next.questions.get(pointer)?.issues.length || next.issues.has(pointer)) continue
        page = next
        break
      }
    }
  }
  return page
}
