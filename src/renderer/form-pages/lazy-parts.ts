import { pageText } from '../../core/runtime.ts'
import { lazyPart } from '../lazy-part.tsx'

export const LazyPageText = lazyPart({
  load: () => import('./page-text.tsx'),
  isNeededBy: (form) => Boolean(pageText(form, 'declaration') ?? pageText(form, 'confirmation')),
})

export const LazyClosedNotice = lazyPart({
  load: () => import('./closed-notice.tsx'),
  isNeededBy: (form) => Boolean(form.directive('__open')),
})
