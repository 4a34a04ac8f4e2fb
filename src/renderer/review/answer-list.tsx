import { Fragment, type ReactNode } from 'react'
import { fullName, ownName } from '../../core/messages.ts'
import { childNamed } from '../../core/questions/conditions.ts'
import type { Evaluation, Form } from '../../core/questions/evaluate.ts'
import type { Question } from '../../core/questions/question.ts'
import { isShown, stepsOf } from '../../core/questions/steps.ts'
import { uploadIdsOf } from '../../core/questions/remote-answers.ts'
import { useWords } from '../language/language-provider.tsx'
import { Text } from '../language/text.tsx'
import { AnswerText } from './answer-text.tsx'

interface Props {
  form: Form
  evaluation: Evaluation
  fileName(id: string): string | undefined
  /** The link that leads to a question, given what it should say. A receipt has none. */
  changeLink?(pointer: string, text: ReactNode): ReactNode
}

const isListed = (question: Question) =>
  question.kind !== 'note' && isShown(question) && (question.role !== 'row' || question.value !== undefined)
const partsOf = (question: Question) =>
  question.value === undefined || question.value === null ? [] : question.children.filter(isListed)

/** All the answers, step by step: for the review page and for the receipt. */
export function AnswerList({ form, evaluation, fileName, changeLink }: Props) {
  const words = useWords()
  const { root, questions, links } = evaluation
  const voice = { ...words, questions, zone: form.zone }
  const nameOf = (question: Question) =>
    question.labels && question.role !== 'row' ? <Text labels={question.labels} /> : ownName(question, voice)

  const line = (question: Question) => (
    <div key={question.pointer} data-answer={question.pointer}>
      <dt>{nameOf(question)}</dt>
      <dd>
        <AnswerText
          question={question}
          choices={links.get(question.pointer)?.choices ?? question.spec.choices}
          voice={voice}
          fileName={fileName}
        />
      </dd>
      {changeLink && (
        <dd className="dx-change">
          {changeLink(
            question.pointer,
            <>
              {words.t('change')}
              <span className="dx-unseen"> {fullName(question, voice)}</span>
            </>,
          )}
        </dd>
      )}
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
          {section(partsOf(first), level + 1)}
        </div>
      )
    })
  }

  const steps = stepsOf(form, root)
  if (root.kind !== 'group')
    return <div className="dx-answers">{section(partsOf(root).length > 0 ? partsOf(root) : [root], 2)}</div>
  return (
    <div className="dx-answers">
      {steps.map(({ number, labels, names }) => (
        <Fragment key={number}>
          {labels && (
            <h2>
              <Text labels={labels} />
            </h2>
          )}
          {section(names.flatMap((name) => childNamed(root, name) ?? []).filter(isListed), labels ? 3 : 2)}
        </Fragment>
      ))}
    </div>
  )
}

/** The ids of all attached files. */
export function uploadIds({ questions }: Evaluation): string[] {
  return [...questions.values()].flatMap(uploadIdsOf)
}
