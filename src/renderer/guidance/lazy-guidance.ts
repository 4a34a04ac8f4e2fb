import { memoised, type Form } from '../../core/runtime.ts'
import { lazyPart, mentions } from '../lazy-part.tsx'

export const usesGuidance = memoised((form: Form) => mentions(form, '__guidance'))

export const LazyGuidance = lazyPart({ load: () => import('./guidance.tsx'), isNeededBy: usesGuidance })
