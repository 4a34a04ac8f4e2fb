import { isMoment } from '../../core/runtime.ts'
import { momentText, rangeText, type FormMessageContext } from '../language/wording.ts'
import type { FieldView } from '../state/field-view.ts'
import type { AnswerProps } from './definition.ts'

/** The dates or times that are allowed, and how to write a time. */
export function momentHint({ question: { kind, spec }, link }: FieldView, messageContext: FormMessageContext): string {
  if (!isMoment(kind)) return ''
  const { t } = messageContext
  const rules = messageContext.meanings.map((meaning) => link && meaning.hint?.(link, messageContext))
  const range = [rangeText(link?.restrictions ?? [], kind, messageContext), ...rules].filter(Boolean).join(' ')
  if (kind === 'date') return range
  const format = kind === 'time' && spec.spelling
  const example = format ? t('time.format', { format: `\u2066${format}\u2069` }) : t('time.example')
  return `${range} ${example}`.trim()
}

export function MomentAnswer({ question: { kind }, value, messageContext }: AnswerProps) {
  return isMoment(kind) && momentText(value, kind, messageContext)
}
