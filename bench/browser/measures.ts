import { heapWithoutCode } from './heap-snapshot.ts'
import type { FormName } from './subject.ts'
import { costOfOneAnswer, focusBox, slowLink, timeToFirstKey, type Visit } from './visit.ts'

export const FIGURES = {
  bytes: 'JS + CSS, kB',
  firstKey: 'First key at 50, ms',
  answer: 'One answer at 500, ms',
  errors: 'With 100 errors, ms',
  rows: 'In row 100, ms',
  open: 'Opening 500, ms',
  heapFirst: 'Heap after 1, kB',
  heapLast: 'Heap after 20, kB',
  dataFirst: 'Less code, after 1',
  dataLast: 'Less code, after 20',
}
export type Figure = keyof typeof FIGURES
export type Figures = Partial<Record<Figure, number>>

interface Measure {
  form: FormName
  /** Compared with our own figures, so the peers are not run. */
  onlyOurs?: boolean
  take(visit: Visit): Promise<Figures>
}

const MIDDLE_GROUP = 'g25'

async function load(visit: Visit): Promise<Figures> {
  const code = new Set<string>()
  visit.page.on('request', (request) => {
    if (['script', 'stylesheet'].includes(request.resourceType())) code.add(request.url())
  })
  await slowLink(visit)
  const firstKey = await timeToFirstKey(visit)
  await visit.page.waitForLoadState('networkidle')
  const resources = await visit.page.evaluate(() =>
    performance.getEntriesByType('resource').map((entry) => entry.toJSON() as PerformanceResourceTiming),
  )
  const counted = resources.filter(({ name, startTime }) => code.has(name) && startTime <= firstKey)
  return { firstKey, bytes: counted.reduce((sum, { encodedBodySize }) => sum + encodedBodySize, 0) / 1000 }
}

async function open(visit: Visit, box: string): Promise<void> {
  await visit.page.goto(visit.url)
  await focusBox(visit, box)
}

async function answer(visit: Visit): Promise<Figures> {
  await open(visit, visit.subject.box('g0'))
  return { answer: await costOfOneAnswer(visit, visit.subject.box(MIDDLE_GROUP)) }
}

async function errors(visit: Visit): Promise<Figures> {
  await open(visit, visit.subject.box('g0'))
  await visit.page.keyboard.press('Enter')
  await visit.page.waitForFunction(() => document.querySelectorAll('[aria-invalid="true"]').length === 100)
  return { errors: await costOfOneAnswer(visit, visit.subject.box(MIDDLE_GROUP)) }
}

async function rows(visit: Visit): Promise<Figures> {
  const lastRow = visit.subject.box('people/99')
  await open(visit, lastRow)
  return { rows: await costOfOneAnswer(visit, lastRow) }
}

async function heap(visit: Visit): Promise<Figures> {
  const { page, cdp, url, subject } = visit
  const link = `a[href^="${new URL(url).pathname}"]`
  // No time is taken here, so the processor may run at full speed.
  await cdp.send('Emulation.setCPUThrottlingRate', { rate: 1 })
  await page.goto(new URL('/?lang=ckb', url).href)
  const sizes: number[] = []
  const data: number[] = []
  while (sizes.length < 20) {
    await focusBox(visit, link)
    await page.keyboard.press('Enter')
    await focusBox(visit, subject.box('g0'))
    await page.goBack()
    await focusBox(visit, link)
    await cdp.send('HeapProfiler.collectGarbage')
    sizes.push((await cdp.send('Runtime.getHeapUsage')).usedSize / 1000)
    if (sizes.length === 1 || sizes.length === 20) data.push(await heapWithoutCode(cdp))
  }
  return { heapFirst: sizes.at(0), heapLast: sizes.at(-1), dataFirst: data[0], dataLast: data[1] }
}

export const MEASURES: Record<string, Measure> = {
  load: { form: '50', take: load },
  answer: { form: '500', take: answer },
  errors: { form: '500', onlyOurs: true, take: errors },
  rows: { form: 'rows', onlyOurs: true, take: rows },
  open: { form: '500', take: async (visit) => ({ open: await timeToFirstKey(visit) }) },
  heap: { form: '500', onlyOurs: true, take: heap },
}
