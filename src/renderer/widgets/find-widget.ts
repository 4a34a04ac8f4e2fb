import type { Choice, Question } from '../../core/runtime.ts'
import type { WidgetDefinition } from './definition.ts'
import * as definitions from './index.ts'

export const WIDGETS: WidgetDefinition[] = Object.values(definitions).sort(
  (a, b) => (b.priority ?? 0) - (a.priority ?? 0),
)

/** The widget that draws a question. Groups and lists have none, unless one says that it applies to them. */
export function findWidget(question: Question, choices: Choice[] | undefined): WidgetDefinition | undefined {
  return WIDGETS.find((widget) => widget.appliesTo(question, choices))
}
