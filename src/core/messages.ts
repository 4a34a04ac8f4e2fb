import { writeMoment } from './dates/write-moment.ts'
import { ownMessage } from './directives/messages/own-message.ts'
import type { AnswerError } from './form.ts'
import { isolate, pickText } from './labels.ts'
import type { Language } from './languages.ts'
import type { TextKey, Translate } from '../locales/keys.ts'
import { memoised } from './memoised.ts'
import { parentPointer } from './pointer.ts'
import type { Issue, Question } from './evaluate/question.ts'

export type { Translate }

/** What it takes to put the core's verdicts into words. */
export interface MessageContext {
  language: Language
  t: Translate
  questions: ReadonlyMap<string, Question>
}

/** A row is named after its kind, or its list, and its number: "Child 2". */
export function questionLabel(question: Question, messageContext: MessageContext): string {
  const { text } = pickText(question.labels, messageContext.language)
  if (question.role === 'root') return text || messageContext.t('yourAnswers')
  if (question.role !== 'row' && (question.role !== 'position' || text)) return text
  const list = messageContext.questions.get(parentPointer(question.pointer))
  const label =
    text ||
    (list?.labels && list.role !== 'root'
      ? pickText(list.labels, messageContext.language).text
      : messageContext.t('entry'))
  return messageContext.t('row', { label: isolate(label, messageContext.language), number: Number(question.name) + 1 })
}

/** A question's name, with its row or group where the name alone could mean several. */
export function qualifiedLabel(question: Question, messageContext: MessageContext): string {
  const around: Question[] = []
  for (let at = question.pointer; at !== '';) {
    at = parentPointer(at)
    const parent = messageContext.questions.get(at)
    if (parent && parent.role !== 'root') around.push(parent)
  }
  // A label made from a property's name, such as "First", often means nothing without its group.
  const isVague =
    hasNamesake(question, messageContext) ||
    (question.role === 'property' && !question.spec.labels && !question.spec.title)
  const within =
    around.find((parent) => parent.role === 'row') ??
    (isVague ? around.find((parent) => !hasNamesake(parent, messageContext)) : undefined)
  const label = isolate(questionLabel(question, messageContext), messageContext.language)
  return within ? messageContext.t('within', { label, place: placeName(within, messageContext) }) : label
}

/** Rows of two lists may have one name, "Address 1", and are then told apart by their lists. */
function placeName(place: Question, messageContext: MessageContext): string {
  const label = isolate(questionLabel(place, messageContext), messageContext.language)
  const list = messageContext.questions.get(parentPointer(place.pointer))
  if (place.role !== 'row' || !list || !sharedRowNames(messageContext.questions).has(englishName(place))) return label
  return isolate(questionLabel(list, messageContext), messageContext.language) + messageContext.t('separator') + label
}

const englishName = ({ labels }: Question) => pickText(labels, 'en').text

const sharedNames = memoised((questions: MessageContext['questions']) => {
  const [seen, shared] = [new Set<string>(), new Set<string>()]
  for (const name of [...questions.values()].map(englishName)) (seen.has(name) ? shared : seen).add(name)
  return shared
})

const sharedRowNames = memoised((questions: MessageContext['questions']) => {
  const listNames = new Map<string, Set<string>>()
  for (const list of questions.values()) {
    const row = list.children.find(({ role }) => role === 'row')
    const name = row && englishName(row)
    if (name) listNames.set(name, (listNames.get(name) ?? new Set()).add(englishName(list)))
  }
  return new Set([...listNames].flatMap(([name, lists]) => (lists.size > 1 ? name : [])))
})

function hasNamesake(question: Question, { questions }: MessageContext): boolean {
  const isAtTop = question.pointer.lastIndexOf('/') === 0
  return question.role !== 'row' && !isAtTop && sharedNames(questions).has(englishName(question))
}

export function describeIssue(issue: Issue, messageContext: MessageContext): string {
  const { language, t, questions } = messageContext
  const nameAt = (pointer: string) => {
    const question = questions.get(pointer)
    return question ? qualifiedLabel(question, messageContext) : t('yourAnswers')
  }
  const restriction = issue.restriction ? writeMoment(issue.restriction.moment, issue.restriction.type, language) : ''
  const labels = issue.labels ?? ownMessage(issue, questions.get(issue.pointer)?.spec)
  if (labels) return isolate(pickText(labels, language).text.replaceAll('%{restriction}', restriction), language)
  const params = Object.entries(issue.params ?? {}).map(([name, value]) => [name, isolate(String(value), language)])
  const others = issue.others?.map((pointer) => t('quoted', { label: nameAt(pointer) })).join(t('separator')) ?? ''
  const key =
    issue.restriction?.type === 'time' && issue.key.startsWith('on_or') ? (`${issue.key}.time` as TextKey) : issue.key
  const count = issue.params?.count ?? issue.params?.limit
  return t(key, {
    ...(Object.fromEntries(params) as Record<string, string>),
    // A limit is what a sentence counts, and so picks its plural form.
    ...(typeof count === 'number' && { count }),
    label: nameAt(issue.pointer),
    restriction,
    others,
  })
}

/** An issue as programs are given it. */
export function answerError(issue: Issue, messageContext: MessageContext): AnswerError {
  return { pointer: issue.pointer, code: issue.code, message: describeIssue(issue, messageContext) }
}
