import type { Question } from '../../core/runtime.ts'
import type { WidgetDefinition } from '../widgets/definition.ts'
import type { Drawing } from './host-context.ts'

export function usualDrawing({ kind, isVerified, isLocked }: Question, widget: WidgetDefinition | undefined): Drawing {
  if (isVerified) return { field: 'AnswerField', labelStyle: 'text' }
  if (isLocked) return { field: 'ComputedField', labelStyle: 'label' }
  if (widget) return { field: 'AnswerField', widget: widget.name, labelStyle: widget.labelStyle ?? 'label' }
  return { field: kind === 'list' ? 'ListField' : 'GroupField', labelStyle: 'group' }
}
