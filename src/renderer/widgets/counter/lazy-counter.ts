import type { Form } from '../../../core/runtime.ts'
import { lazyPart, mentions } from '../../lazy-part.tsx'
import { MULTILINE_FROM } from '../text/text-style.ts'

export const hasCounters = (form: Form) =>
  mentions(form, '__maxWords', 'textarea') ||
  form.schema.nodes.some(({ assertions }) => Number(assertions.maxLength) >= MULTILINE_FROM)

export const LazyCounter = lazyPart<{ id: string }>({ load: () => import('./counter.tsx'), isNeededBy: hasCounters })
