import type { Ref } from 'react'
import type { useJourney } from '../flow/use-journey.ts'
import { lazyPart, mentions } from '../lazy-part.tsx'

export interface RowPageProps {
  /** The row's pointer. It comes from an address, so it may name anything. */
  row: string
  journey: ReturnType<typeof useJourney>
  onTitle?(title: string): void
  headingRef: Ref<HTMLHeadingElement>
  summaryRef: Ref<HTMLDivElement>
  /** Goes to the step, for a row that cannot be shown. */
  onMissing(): void
}

export const LazyRowPage = lazyPart<RowPageProps>({
  load: () => import('./row-page.tsx'),
  isNeededBy: (form) => mentions(form, '__rows'),
})
