import { writeMoment } from './dates/write-moment.ts'
import type { AnswerError } from './form.ts'
import { isolate, pickText } from './labels.ts'
import type { Language } from './languages.ts'
import type { MessageKey } from './locales/en.ts'
import { memoised } from './memoised.ts'
import { parentPointer } from './pointer.ts'
import type { Issue, Question } from './questions/question.ts'

export type Translate = (key: MessageKey, params?: Record<string, string | number>) => string

/** What it takes to put the core's verdicts into words. */
export interface Voice {
  language: Language
  t: Translate
  questions: ReadonlyMap<string, Question>
}

/** A row is named after its kind, or its list, and its number: "Child 2". */
export function ownName(question: Question, voice: Voice): string {
  const { text } = pickText(question.labels, voice.language)
  if (question.role === 'root') return text || voice.t('yourAnswers')
  if (question.role !== 'row' && (question.role !== 'position' || text)) return text
  const list = voice.questions.get(parentPointer(question.pointer))
  const label =
    text || (list?.labels && list.role !== 'root' ? pickText(list.labels, voice.language).text : voice.t('entry'))
  return voice.t('row', { label: isolate(label, voice.language), number: Number(question.name) + 1 })
}

/** A question's name, with its row or group where the name alone could mean several. */
export function fullName(question: Question, voice: Voice): string {
  const around: Question[] = []
  for (let at = question.pointer; at !== '';) {
    at = parentPointer(at)
    const parent = voice.questions.get(at)
    if (parent && parent.role !== 'root') around.push(parent)
  }
  // A label made from a property's name, such as "First", often means nothing without its group.
  const isVague =
    hasNamesake(question, voice) || (question.role === 'property' && !question.spec.labels && !question.spec.title)
  const within =
    around.find((parent) => parent.role === 'row') ??
    (isVague ? around.find((parent) => !hasNamesake(parent, voice)) : undefined)
  const label = isolate(ownName(question, voice), voice.language)
  return within ? voice.t('within', { label, place: isolate(ownName(within, voice), voice.language) }) : label
}

const englishName = ({ labels }: Question) => pickText(labels, 'en').text

const sharedNames = memoised((questions: Voice['questions']) => {
  const [seen, shared] = [new Set<string>(), new Set<string>()]
  for (const name of [...questions.values()].map(englishName)) (seen.has(name) ? shared : seen).add(name)
  return shared
})

function hasNamesake(question: Question, { questions }: Voice): boolean {
  const isAtTop = question.pointer.lastIndexOf('/') === 0
  return question.role !== 'row' && !isAtTop && sharedNames(questions).has(englishName(question))
}

export function describeIssue(issue: Issue, voice: Voice): string {
  const { language, t, questions } = voice
  const nameAt = (pointer: string) => {
    const question = questions.get(pointer)
    return question ? fullName(question, voice) : t('yourAnswers')
  }
  const restriction = issue.restriction ? writeMoment(issue.restriction.moment, issue.restriction.type, language) : ''
  if (issue.labels)
    return isolate(pickText(issue.labels, language).text.replaceAll('%{restriction}', restriction), language)
  const params = Object.entries(issue.params ?? {}).map(([name, value]) => [name, isolate(String(value), language)])
  const others = issue.others?.map((pointer) => t('quoted', { label: nameAt(pointer) })).join(t('separator')) ?? ''
  const key =
    issue.restriction?.type === 'time' && issue.key.startsWith('on_or')
      ? (`${issue.key}.time` as MessageKey)
      : issue.key
  return t(key, {
    ...(Object.fromEntries(params) as Record<string, string>),
    label: nameAt(issue.pointer),
    restriction,
    others,
  })
}

/** An issue as programs are given it. */
export function answerError(issue: Issue, voice: Voice): AnswerError {
  return { pointer: issue.pointer, code: issue.code, message: describeIssue(issue, voice) }
}
