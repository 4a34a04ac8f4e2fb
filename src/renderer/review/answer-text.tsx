import { sameJson, type Choice, type Question } from '../../core/runtime.ts'
import { Text } from '../language/text.tsx'
import { Verbatim } from '../language/verbatim.tsx'
import { choiceLabels, isCitizensText, type FormMessageContext } from '../language/wording.ts'
import { findWidget } from '../widgets/find-widget.ts'

export interface AnswerTextProps {
  question: Question
  choices: Choice[] | undefined
  messageContext: FormMessageContext
  fileName(id: string): string | undefined
}

/** An answer as a person reads it: a choice by its label, and anything else as its widget says. */
export function AnswerText({ question, choices, messageContext, fileName }: AnswerTextProps) {
  const { kind, value, spec } = question
  const Answer = findWidget(question, choices)?.Answer
  const isAnswered = value !== undefined && value !== null
  const entries: unknown[] = !isAnswered ? [] : spec.item ? [value].flat() : [value]
  if (entries.length === 0 || question.children.length > 0 || kind === 'list' || kind === 'group')
    return <span className="dx-hint">{messageContext.t('notAnswered')}</span>

  function shown(entry: unknown) {
    const index = choices?.findIndex((choice) => sameJson(choice.value, entry)) ?? -1
    const choice = choices?.[index]
    if (choice && isCitizensText(choice, messageContext)) return <Verbatim text={String(entry)} />
    if (choice || typeof entry === 'boolean')
      return <Text labels={choiceLabels(question, choice ?? { value: entry }, index, messageContext)} />
    if (Answer) return <Answer question={question} value={entry} messageContext={messageContext} fileName={fileName} />
    return <Verbatim text={typeof entry === 'object' ? JSON.stringify(entry) : String(entry)} />
  }
  return entries.length === 1 ? (
    shown(entries[0])
  ) : (
    <ul>
      {entries.map((entry, index) => (
        <li key={index}>{shown(entry)}</li>
      ))}
    </ul>
  )
}
