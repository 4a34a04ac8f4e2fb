import { lazyPart, mentions } from '../../lazy-part.tsx'

export const LazyPromiseBox = lazyPart({
  load: () => import('./promise-box.tsx'),
  isNeededBy: (form) => mentions(form, 'later'),
})
