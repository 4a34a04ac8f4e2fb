import type { WidgetProps } from '@rjsf/utils'
import { uiOption } from '../../../core/runtime.ts'
import { lazyPart } from '../../lazy-part.tsx'
import type { WidgetDefinition } from '../definition.ts'
import { SelectWidget } from './select-widget.tsx'

const MOST_RADIOS = 7
const SEARCHABLE_FROM = 100

const isLong = (choices: unknown[] = []) => choices.length >= SEARCHABLE_FROM

export const LazySearchableSelect = lazyPart<WidgetProps>({
  load: () => import('./searchable-select.tsx'),
  isNeededBy: ({ schema }) =>
    schema.nodes.some(({ values, unions }) => isLong(values) || unions.some(({ branches }) => isLong(branches))),
  fallback: SelectWidget,
})

function Select(props: WidgetProps) {
  const isSearchable = isLong(props.options.enumOptions) && !props.readonly
  return isSearchable ? <LazySearchableSelect {...props} /> : <SelectWidget {...props} />
}

export const select: WidgetDefinition = {
  name: 'DaxwazSelect',
  appliesTo({ kind, ui }, choices = []) {
    if (kind !== 'choice' || choices.length === 0) return false
    const wanted = uiOption(ui, 'widget')
    return wanted === 'select' || (wanted !== 'radio' && choices.length > MOST_RADIOS)
  },
  priority: 1,
  component: Select,
  stockNames: () => ['SelectWidget'],
}
