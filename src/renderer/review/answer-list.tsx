import { Fragment, type ReactNode } from 'react'
import {
  attachedIdsOf,
  childNamed,
  isShown,
  parentPointer,
  pointerKeys,
  qualifiedLabel,
  readableName,
  questionLabel,
  stepsOf,
  type Evaluation,
  type Form,
  type Question,
} from '../../core/runtime.ts'
import { useTranslator } from '../language/language-provider.tsx'
import { QuestionName } from '../language/question-name.tsx'
import { Text } from '../language/text.tsx'
import { Verbatim } from '../language/verbatim.tsx'
import { AnswerText } from './answer-text.tsx'
import { LazyVerifiedAnswer } from './lazy-verified-answer.ts'
import { unreadAnswers } from './unread-answers.ts'

interface Props {
  form: Form
  evaluation: Evaluation
  fileName(id: string): string | undefined
  /** The link that leads to a question, given what it should say. A receipt has none. */
  changeLink?(pointer: string, text: ReactNode): ReactNode
  /** For a receipt: the answers as they are stored, of which none may be left out. */
  stored?: unknown
  /** For a receipt: the pointers of the answers that the sign-in supplied. */
  verified?: string[]
  /** Something to say under the name of a question, a group or a list. */
  note?(question: Question): ReactNode
}

const isOnlyText = ({ kind, children }: Question): boolean =>
  kind === 'note' || (kind === 'group' && children.length > 0 && children.every(isOnlyText))

/** All the answers, step by step: for the review page and for the receipt. */
export function AnswerList({ form, evaluation, fileName, changeLink, stored, verified, note }: Props) {
  const translator = useTranslator()
  const { root, questions, links } = evaluation
  const messageContext = { ...translator, questions, zone: form.zone, meanings: form.meanings }
  const unread = unreadAnswers(stored, evaluation, fileName)
  // A question that would misread its answer gives way to the plain line at the end.
  const misread = new Set(
    [...unread.keys()].flatMap((pointer) =>
      questions.get(parentPointer(pointer))?.spec.item ? parentPointer(pointer) : pointer,
    ),
  )
  const isListed = (question: Question) =>
    !isOnlyText(question) &&
    isShown(question) &&
    (question.role !== 'row' || question.value !== undefined) &&
    !misread.has(question.pointer)
  const partsOf = (question: Question) =>
    question.value === undefined || question.value === null ? [] : question.children.filter(isListed)
  const nameOf = (question: Question) => (
    <QuestionName question={question} name={questionLabel(question, messageContext)} />
  )

  function answerOf(question: Question) {
    const Answer = question.isVerified || verified?.includes(question.pointer) ? LazyVerifiedAnswer : AnswerText
    const choices = links.get(question.pointer)?.choices ?? question.spec.choices
    return <Answer question={question} choices={choices} messageContext={messageContext} fileName={fileName} />
  }

  const change = (question: Question) =>
    changeLink?.(
      question.pointer,
      <>
        {translator.t('change')}
        <span className="dx-unseen"> {qualifiedLabel(question, messageContext)}</span>
      </>,
    )

  const line = (question: Question) => (
    <div key={question.pointer} data-answer={question.pointer}>
      <dt>
        {nameOf(question)}
        {note?.(question)}
      </dt>
      <dd>{answerOf(question)}</dd>
      {changeLink && !question.isLocked && <dd className="dx-change">{change(question)}</dd>}
    </div>
  )

  /** Neighbouring answers share a list; a group or a list of rows gets a heading. */
  function section(members: Question[], level: number): ReactNode {
    const runs: Question[][] = []
    for (const member of members) {
      const run = runs.at(-1)
      if (run?.[0] && partsOf(run[0]).length === 0 && partsOf(member).length === 0) run.push(member)
      else runs.push([member])
    }
    const Heading = `h${Math.min(level, 6)}` as 'h2'
    return runs.map(([first, ...rest]) => {
      if (!first) return null
      if (partsOf(first).length === 0) return <dl key={first.pointer}>{[first, ...rest].map(line)}</dl>
      return (
        <div key={first.pointer} className="dx-answer-group">
          <Heading>{nameOf(first)}</Heading>
          {note?.(first)}
          {changeLink && first.spec.hasRowPages && <p className="dx-change">{change(first)}</p>}
          {section(partsOf(first), level + 1)}
        </div>
      )
    })
  }

  function plainName(pointer: string): string {
    const question = questions.get(pointer)
    if (question) return qualifiedLabel(question, messageContext)
    const [key = '', parent] = [pointerKeys(pointer).at(-1), parentPointer(pointer)]
    const label = /^\d+$/.test(key) ? String(Number(key) + 1) : readableName(key)
    return parent === '' ? label : translator.t('within', { label, place: plainName(parent) })
  }

  return (
    <div className="dx-answers">
      {root.kind !== 'group'
        ? section(partsOf(root).length > 0 ? partsOf(root) : [root].filter(({ pointer }) => !misread.has(pointer)), 2)
        : stepsOf(form, root).map(({ number, labels, names }) => (
            <Fragment key={number}>
              {labels && !names.flatMap((name) => childNamed(root, name) ?? []).every(isOnlyText) && (
                <h2>
                  <Text labels={labels} />
                </h2>
              )}
              {section(names.flatMap((name) => childNamed(root, name) ?? []).filter(isListed), labels ? 3 : 2)}
            </Fragment>
          ))}
      {unread.size > 0 && (
        <>
          <h2>{translator.t('review.otherAnswers')}</h2>
          <dl>
            {[...unread].map(([pointer, value]) => (
              <div key={pointer} data-answer={pointer}>
                <dt>{plainName(pointer)}</dt>
                <dd>
                  {typeof value === 'boolean' ? translator.t(value ? 'yes' : 'no') : <Verbatim text={String(value)} />}
                </dd>
              </div>
            ))}
          </dl>
        </>
      )}
    </div>
  )
}

/** The ids of all attached files. */
export function uploadIds({ questions }: Evaluation): string[] {
  return [...questions.values()].flatMap(attachedIdsOf)
}
