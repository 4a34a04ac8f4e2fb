import type { WidgetProps } from '@rjsf/utils'
import { lazyPart, mentions } from '../../lazy-part.tsx'
import type { WidgetDefinition } from '../definition.ts'

export const LazyRowSummary = lazyPart<WidgetProps>({
  load: () => import('./row-summary.tsx'),
  isNeededBy: (form) => mentions(form, '__rows'),
})

export const rowSummary: WidgetDefinition = {
  name: 'DaxwazRowSummary',
  appliesTo: ({ kind, spec }) => kind === 'list' && spec.hasRowPages === true,
  component: LazyRowSummary,
  labelStyle: 'legend',
}
