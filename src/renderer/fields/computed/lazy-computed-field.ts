import { lazyPart, mentions } from '../../lazy-part.tsx'

export const LazyComputedField = lazyPart({
  load: () => import('./computed-field.tsx'),
  isNeededBy: (form) => mentions(form, '__compute'),
})
