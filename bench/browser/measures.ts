import { brotliCompressSync } from 'node:zlib'
import { heapWithoutCode } from './heap-snapshot.ts'
import type { FormName } from './subject.ts'
import {
  costOfOneAnswer,
  focusBox,
  slowLink,
  slowProcessor,
  timeToErrors,
  timeToFirstKey,
  type Visit,
} from './visit.ts'

export const FIGURES = {
  bytes: 'JS + CSS, kB',
  firstKey: 'First key at 50, ms',
  firstErrors: 'Errors at 50, ms',
  answer: 'One answer at 500, ms',
  longAnswer: 'One answer at 5,000, ms',
  errors: 'With 100 errors, ms',
  rows: 'In row 100, ms',
  total: 'Feeding a total, ms',
  open: 'Opening 500, ms',
  heapFirst: 'Heap after 1, kB',
  heapLast: 'Heap after 20, kB',
  dataFirst: 'Less code, after 1',
  dataLast: 'Less code, after 20',
  renderCpu: 'Server, a page, µs',
  submitCpu: 'Server, a submission, µs',
}
export type Figure = keyof typeof FIGURES
export type Figures = Partial<Record<Figure, number>>

interface Measure {
  form: FormName
  /** Compared with our own figures, so the peers are not run. */
  onlyOurs?: boolean
  /** How many times `--quick` takes it, if not three. */
  quickRuns?: number
  take(visit: Visit): Promise<Figures>
}

const MIDDLE_GROUP = 'g25'

async function load(visit: Visit): Promise<Figures> {
  await slowLink(visit)
  return { firstKey: await timeToFirstKey(visit) }
}

async function proceed(visit: Visit): Promise<Figures> {
  const { page, url } = visit
  const code = new Set<string>()
  page.on('request', (request) => {
    if (['script', 'stylesheet'].includes(request.resourceType())) code.add(request.url())
  })
  await slowLink(visit)
  const html = page.waitForResponse(url).then((response) => response.text())
  const { added, drawn } = await timeToErrors(visit)
  await page.waitForLoadState('networkidle')
  const resources = await page.evaluate(() =>
    performance.getEntriesByType('resource').map((entry) => entry.toJSON() as PerformanceResourceTiming),
  )
  const counted = resources.filter(({ name, startTime }) => code.has(name) && startTime <= added)
  const inline = (await html).match(/<(script|style)>.*?<\/\1>/gs)
  const inlineBytes = inline ? brotliCompressSync(inline.join('')).length : 0
  const bytes = counted.reduce((sum, { encodedBodySize }) => sum + encodedBodySize, inlineBytes)
  return { firstErrors: drawn, bytes: bytes / 1000 }
}

/** Waits for the app too, so that taking over a rendered page is not counted as part of an answer. */
async function open(visit: Visit, box: string): Promise<void> {
  await visit.page.goto(visit.url)
  await focusBox(visit, `html:not([data-starting]) ${box}`)
}

async function answer(visit: Visit): Promise<Figures> {
  await open(visit, visit.subject.box('g0'))
  return { answer: await costOfOneAnswer(visit, visit.subject.box(MIDDLE_GROUP)) }
}

async function longAnswer(visit: Visit): Promise<Figures> {
  // Opening is not timed here, and would take most of the run.
  await visit.cdp.send('Emulation.setCPUThrottlingRate', { rate: 1 })
  await open(visit, visit.subject.box('g0'))
  await visit.page.waitForFunction(() => !document.querySelector('.dx-deferred'))
  await slowProcessor(visit)
  return { longAnswer: await costOfOneAnswer(visit, visit.subject.box('g250')) }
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

async function total(visit: Visit): Promise<Figures> {
  const lastAge = '[data-field="/people/99/age"] input'
  const shownTotal = () =>
    visit.page.evaluate(() => document.querySelector('[data-field="/total"] output')?.textContent)
  await open(visit, lastAge)
  const before = await shownTotal()
  const cost = await costOfOneAnswer(visit, lastAge, '1234567891')
  if ((await shownTotal()) === before) throw new Error('The total did not follow the answer')
  return { total: cost }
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
  load: { form: '50', take: load, quickRuns: 7 },
  continue: { form: '50', take: proceed, quickRuns: 7 },
  answer: { form: '500', take: answer },
  long: { form: '5000', onlyOurs: true, take: longAnswer },
  errors: { form: '500', onlyOurs: true, take: errors },
  rows: { form: 'rows', onlyOurs: true, take: rows },
  total: { form: 'total', onlyOurs: true, take: total },
  open: { form: '500', take: async (visit) => ({ open: await timeToFirstKey(visit) }) },
  heap: { form: '500', onlyOurs: true, take: heap, quickRuns: 1 },
}
