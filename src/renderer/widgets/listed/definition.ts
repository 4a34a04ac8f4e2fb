import { lazyModule, mentions } from '../../lazy-module.ts'
import { partOf } from '../../lazy-part.tsx'
import type { WidgetDefinition } from '../definition.ts'

const code = lazyModule({
  load: () => import('./listed-widget.tsx'),
  isNeededBy: (form) => mentions(form, '__choices'),
})
export const LazyListedWidget = partOf(code, (module) => module.default)
export const LazyListedAnswer = partOf(code, (module) => module.ListedAnswer)

/** For `__choices`. It has no `stockNames`, since RJSF's widgets need all their choices at once. */
export const listed: WidgetDefinition = {
  name: 'DaxwazListed',
  appliesTo: ({ spec }) => Boolean(spec.choiceSource && spec.kind.startsWith('choice')),
  priority: 2,
  component: LazyListedWidget,
  labelStyle: 'legend',
  Answer: LazyListedAnswer,
}
