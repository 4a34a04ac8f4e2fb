import { lazyModule, mentions } from '../../lazy-module.ts'
import { partOf } from '../../lazy-part.tsx'
import type { WidgetDefinition } from '../definition.ts'
import { text } from '../text/definition.tsx'

const code = lazyModule({
  load: () => import('./formatted-widget.tsx'),
  isNeededBy: (form) => mentions(form, '__input', '__unit'),
})
export const LazyFormattedWidget = partOf(code, (module) => module.default)
export const LazyFormattedAnswer = partOf(code, (module) => module.FormattedAnswer, { fallback: text.Answer })

/** A text box whose answer is shown in groups: a phone number, an IBAN, or a number with its unit. */
export const formatted: WidgetDefinition = {
  ...text,
  name: 'DaxwazFormatted',
  appliesTo: ({ kind, spec }) => Boolean(kind === 'number' ? spec.unit : kind === 'text' && (spec.input ?? spec.unit)),
  priority: 1,
  component: LazyFormattedWidget,
  Answer: LazyFormattedAnswer,
}
