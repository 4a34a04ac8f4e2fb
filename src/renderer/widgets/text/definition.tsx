import { uiOption } from '../../../core/runtime.ts'
import { Verbatim } from '../../language/verbatim.tsx'
import type { AnswerProps, WidgetDefinition } from '../definition.ts'
import { MomentAnswer, momentHint } from '../moment-text.ts'
import { textStyleOf } from './text-style.ts'
import { TextWidget } from './text-widget.tsx'

/** By `ui:widget` or `format`. */
const STOCK_NAMES = new Map<unknown, string>([
  ['textarea', 'TextareaWidget'],
  ['password', 'PasswordWidget'],
  ['email', 'EmailWidget'],
  ['uri', 'URLWidget'],
  ['color', 'ColorWidget'],
  ['updown', 'UpDownWidget'],
  ['range', 'RangeWidget'],
])

function TextAnswer(props: AnswerProps) {
  const { question, value } = props
  if (question.kind === 'time') return <MomentAnswer {...props} />
  if (question.ui['ui:widget'] === 'password') return '••••••••'
  const text = typeof value === 'object' ? JSON.stringify(value) : String(value)
  return <Verbatim text={text} isLeftToRight={textStyleOf(question).isLeftToRight} />
}

export const text: WidgetDefinition = {
  name: 'DaxwazText',
  appliesTo: ({ kind }) => kind === 'text' || kind === 'number' || kind === 'time',
  component: TextWidget,
  hint: momentHint,
  Answer: TextAnswer,
  stockNames(question) {
    const { kind, ui, spec } = question
    if (kind === 'time') return ['TimeWidget']
    const named = STOCK_NAMES.get(uiOption(ui, 'widget') ?? spec.format)
    if (named) return [named]
    return textStyleOf(question).isMultiline ? ['TextareaWidget', 'TextWidget'] : ['TextWidget']
  },
}
