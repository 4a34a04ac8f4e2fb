import { takesExtras } from '../../core/runtime.ts'
import { lazyModule, mentions } from '../lazy-module.ts'
import { lazyPart, partOf } from '../lazy-part.tsx'

export const LazyListField = lazyPart({
  load: () => import('./list-field.tsx'),
  isNeededBy: (form) => mentions(form, 'array', 'items', 'prefixItems'),
})

const extras = lazyModule({
  load: () => import('./extra-properties.tsx'),
  isNeededBy: ({ schema }) => takesExtras(schema.nodes),
})
export const LazyAddExtra = partOf(extras, (module) => module.AddExtra)
export const LazyRemoveExtra = partOf(extras, (module) => module.RemoveExtra)
