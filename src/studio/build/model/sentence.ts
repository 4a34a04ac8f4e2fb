import { isolate, pickText, readLabels, valueAt, type Labels } from '../../../core/tooling.ts'
import type { Translator } from '../../../renderer/language/locale.ts'
import { choicesOf, labelsOfChoice } from './choices.ts'
import type { Condition, Operator, Test } from './condition.ts'
import { idAt, isNumber, outwards, type Item, type Outline, type Step } from './outline.ts'
import { isRequired, labelsOf } from './settings.ts'

export const textIn = (labels: Labels | undefined, { language }: Translator) => pickText(labels, language).text

export const titleOf = (outline: Outline, item: Item, words: Translator) =>
  textIn(labelsOf(outline, item), words) || words.t('builder:kind.form')

/** With the groups around it, which tell two questions of one label apart. */
export const fullTitleOf = (outline: Outline, item: Item, words: Translator) =>
  outwards(item)
    .filter((one) => one.parent ?? one === item)
    .map((one) => isolate(titleOf(outline, one, words), words.language))
    .reverse()
    .join(' › ')

export function titleOfStep({ document }: Outline, { pointer, index }: Step, words: Translator): string {
  const title = textIn(readLabels(valueAt(document, `${pointer}/__labels`)), words)
  const number = words.t('builder:step', { number: index + 1 })
  return title ? `${number}: ${title}` : number
}

/** That of the step or question that a place in the document describes. */
export function titleAt(outline: Outline, pointer: string, words: Translator): string {
  const id = idAt(outline, pointer)
  const step = outline.steps.find((one) => one.id === id)
  if (step) return isolate(titleOfStep(outline, step, words), words.language)
  return fullTitleOf(outline, outline.items.get(id) ?? outline.root, words)
}

/** The answers that a question can be compared with, where they are few and known. */
export function answersOf(outline: Outline, subject: Item, words: Translator): { value: unknown; title: string }[] {
  if (subject.slot.types.has('boolean'))
    return [true, false].map((value) => ({ value, title: words.t(value ? 'yes' : 'no') }))
  const { choices } = choicesOf(outline, subject)
  return choices.map((choice) => ({ value: choice.value, title: textIn(labelsOfChoice(outline, choice), words) }))
}

export function operatorsFor(outline: Outline, subject: Item): [Operator, ...Operator[]] {
  // A condition waits for a required answer, so it would never find that one missing.
  const presence: Operator[] = isRequired(outline, subject) ? ['answered'] : ['answered', 'unanswered']
  const { kind } = subject
  if (kind === 'choices') return ['includes', ...presence]
  if (['file', 'files', 'list', 'date', 'phone'].includes(kind)) return ['answered', ...presence.slice(1)]
  if (kind !== 'choice' && isNumber(subject))
    return ['atLeast', 'atMost', 'moreThan', 'lessThan', 'is', 'isNot', ...presence]
  return ['is', 'isNot', ...presence]
}

export const takesValue = (operator: Operator) => operator !== 'answered' && operator !== 'unanswered'

/** The test that a sentence starts with, once its question is chosen. */
export function firstTest(outline: Outline, subject: Item, words: Translator): Required<Test> {
  const value = answersOf(outline, subject, words)[0]?.value ?? (isNumber(subject) ? 1 : '')
  return { subject, operator: operatorsFor(outline, subject)[0], value }
}

/** A condition with the test that most likely comes next: on the nearest choice above that it does not test yet. */
export function withAnotherTest(
  outline: Outline,
  item: Item,
  subjects: Item[],
  { match, tests }: Condition,
  words: Translator,
): Condition | undefined {
  const order = [...outline.items.values()]
  const above = new Set(order.slice(0, order.indexOf(item)))
  const untested = subjects.filter((other) => !tests.some(({ subject }) => subject === other))
  const earlier = untested.filter((other) => above.has(other))
  const likeliest =
    earlier.findLast(({ kind }) => ['yesNo', 'choice', 'choices'].includes(kind)) ?? earlier.at(-1) ?? untested[0]
  if (likeliest) return { match, tests: [...tests, firstTest(outline, likeliest, words)] }

  const last = tests.at(-1)
  if (!last) return undefined
  const other = answersOf(outline, last.subject, words).find(({ value }) => !tests.some((test) => test.value === value))
  // No answer is two of its choices at once.
  const isEither = other && tests.length === 1 && last.operator === 'is'
  return { match: isEither ? 'any' : match, tests: [...tests, { ...last, value: other?.value ?? last.value }] }
}

/** "Ask this when Married is Yes." */
export function sentenceOf(outline: Outline, { match, tests }: Condition, words: Translator): string {
  const { t, language } = words
  const quoted = (text: string) => t('builder:quoted', { text: isolate(text, language) })
  const clauses = tests.map(({ subject, operator, value }) => {
    const answer = answersOf(outline, subject, words).find((one) => one.value === value)?.title ?? String(value)
    const clause = `${quoted(titleOf(outline, subject, words))} ${t(`builder:operator.${operator}`)}`
    return takesValue(operator) ? `${clause} ${quoted(answer)}` : clause
  })
  return t('builder:sentence', { tests: clauses.join(` ${t(`builder:joiner.${match}`)} `) })
}
