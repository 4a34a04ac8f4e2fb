import { median } from '../median.ts'
import { FIGURES, type Figure, type Figures } from './measures.ts'
import { PAGES, PEER_LIBRARIES, type PageName } from './subject.ts'

export interface Sample {
  page: PageName
  figures: Figures
}

interface Target {
  name: string
  ours: Figure
  /** Ours is divided by the lowest of these pages' `theirs`, which is the same figure unless given. */
  against: readonly PageName[]
  theirs?: Figure
  /** What ours is divided by where no page is compared. */
  budget?: number
  atMost: number
}

const TARGETS: Target[] = [
  { name: 'First key that is kept', ours: 'firstKey', against: PEER_LIBRARIES, atMost: 0.5 },
  { name: 'The same against plain React', ours: 'firstKey', against: ['plain'], atMost: 1 },
  { name: 'Continue answers with its errors', ours: 'firstErrors', against: PEER_LIBRARIES, atMost: 1 },
  { name: 'JS and CSS until then', ours: 'bytes', against: [], budget: 135, atMost: 1 },
  { name: 'One answer at 500 fields', ours: 'answer', against: PEER_LIBRARIES, atMost: 0.6 },
  { name: 'One answer against plain React', ours: 'answer', against: ['plain'], atMost: 1 },
  { name: 'One answer at 5,000 fields', ours: 'longAnswer', against: ['daxwaz'], theirs: 'answer', atMost: 2 },
  { name: 'One answer with 100 errors', ours: 'errors', against: ['daxwaz'], theirs: 'answer', atMost: 1.5 },
  { name: 'The same in the last of 100 rows', ours: 'rows', against: ['daxwaz'], theirs: 'answer', atMost: 1.5 },
  { name: 'The same where they feed a total', ours: 'total', against: ['daxwaz'], theirs: 'answer', atMost: 1.5 },
  { name: 'Opening 500 fields', ours: 'open', against: ['rjsf'], atMost: 0.6 },
  { name: 'Heap after 20 visits', ours: 'heapLast', against: ['daxwaz'], theirs: 'heapFirst', atMost: 1.1 },
  { name: 'The same, less compiled code', ours: 'dataLast', against: ['daxwaz'], theirs: 'dataFirst', atMost: 1.1 },
  { name: 'Server CPU to render a step', ours: 'renderCpu', against: ['daxwaz'], theirs: 'submitCpu', atMost: 3 },
]

export function printReport(samples: Sample[]): void {
  const medianOf = (page: PageName, figure: Figure) =>
    median(samples.flatMap((sample) => (sample.page === page ? (sample.figures[figure] ?? []) : [])))
  const measured = (pages: readonly PageName[], figure: Figure) =>
    pages.map((page) => ({ page, value: medianOf(page, figure) })).filter(({ value }) => !Number.isNaN(value))

  const medians = Object.entries(FIGURES).map(([figure, heading]) => [
    heading,
    Object.fromEntries(measured(PAGES, figure as Figure).map(({ page, value }) => [page, Math.round(value)])),
  ])
  console.table(Object.fromEntries(medians))

  const verdicts = TARGETS.map(({ name, ours, against, theirs = ours, budget, atMost }) => {
    const others = measured(against, theirs).sort((a, b) => a.value - b.value)
    const best = budget ? { page: 'budget', value: budget } : others[0]
    const value = medianOf('daxwaz', ours)
    if (!best || Number.isNaN(value)) return [name, { 'at most': atMost, verdict: 'not measured' }]
    const ratio = value / best.value
    const verdict = ratio > atMost ? 'MISSED' : others.length < against.length ? 'met, some peers not run' : 'met'
    const compared = `${Math.round(best.value)} (${best.page})`
    return [
      name,
      { ours: Math.round(value), against: compared, ratio: Number(ratio.toFixed(2)), 'at most': atMost, verdict },
    ]
  })
  console.table(Object.fromEntries(verdicts), ['ours', 'against', 'ratio', 'at most', 'verdict'])
}
