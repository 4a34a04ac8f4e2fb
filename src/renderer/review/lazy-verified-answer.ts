import { lazyPart, mentions } from '../lazy-part.tsx'

export const LazyVerifiedAnswer = lazyPart({
  load: () => import('./verified-answer.tsx'),
  isNeededBy: (form) => mentions(form, '__prefill'),
})
