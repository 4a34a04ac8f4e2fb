import { sameJson } from '../../core/json.ts'
import type { Choice, Question } from '../../core/questions/question.ts'
import { isMoment } from '../../core/questions/single-answer.ts'
import { Text } from '../language/text.tsx'
import { choiceLabels, momentText, type FormVoice } from '../language/wording.ts'
import { textStyleOf } from '../widgets/text-style.ts'

interface Props {
  question: Question
  choices: Choice[] | undefined
  voice: FormVoice
  fileName(id: string): string | undefined
}

/** An answer as a person reads it: labels for codes, dates in words, names for files. */
export function AnswerText({ question, choices, voice, fileName }: Props) {
  const { kind, value, ui } = question
  const entries =
    kind === 'choices' || kind === 'files' ? [value ?? []].flat() : value === undefined || value === null ? [] : [value]
  if (entries.length === 0 || question.children.length > 0 || kind === 'list' || kind === 'group')
    return <span className="dx-hint">{voice.t('notAnswered')}</span>

  function shown(entry: unknown) {
    const index = choices?.findIndex((choice) => sameJson(choice.value, entry)) ?? -1
    if (index >= 0 || typeof entry === 'boolean')
      return <Text labels={choiceLabels(question, choices?.[index] ?? { value: entry }, index, voice)} />
    if (kind.startsWith('file')) return <bdi>{fileName(String(entry)) ?? voice.t('file.attached')}</bdi>
    if (isMoment(kind)) return momentText(entry, kind, voice)
    if (ui['ui:widget'] === 'password') return '••••••••'
    return (
      <bdi dir={textStyleOf(question).isLeftToRight ? 'ltr' : undefined}>
        {typeof entry === 'object' ? JSON.stringify(entry) : String(entry)}
      </bdi>
    )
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
