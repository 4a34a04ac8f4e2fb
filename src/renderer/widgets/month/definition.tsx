import { writeMoment } from '../../../core/runtime.ts'
import { rangeText } from '../../language/wording.ts'
import { lazyPart, mentions } from '../../lazy-part.tsx'
import type { WidgetDefinition } from '../definition.ts'

export const LazyMonthWidget = lazyPart({
  load: () => import('./month-widget.tsx'),
  isNeededBy: (form) => mentions(form, 'month'),
})

export const month: WidgetDefinition = {
  name: 'DaxwazMonth',
  appliesTo: ({ kind }) => kind === 'month',
  component: LazyMonthWidget,
  labelStyle: 'legend',
  hint: ({ link }, messageContext) => rangeText(link?.restrictions ?? [], 'month', messageContext),
  Answer: ({ question, value, messageContext }) =>
    question.issues.length > 0
      ? String(value)
      : writeMoment({ wall: Date.parse(String(value)) }, 'month', messageContext.language),
}
