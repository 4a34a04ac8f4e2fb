import { chromium } from '@playwright/test'
import { cpus } from 'node:os'
import { parseArgs } from 'node:util'
import { headlessOptions } from '../../e2e/support/chromium.ts'
import { startDaxwaz } from './daxwaz-page.ts'
import { MEASURES } from './measures.ts'
import { startPeer } from './peer-pages.ts'
import { printReport, type Sample } from './report.ts'
import { measureServerCpu } from './server-cpu.ts'
import { PAGES, PEER_LIBRARIES, type PageName, type Subject } from './subject.ts'
import { newVisit } from './visit.ts'

const MEASURE_NAMES = [...Object.keys(MEASURES), 'server']
/** With `--quick`, a library that takes this many times as long as another in a measure's first run is not run again. */
const OUT_OF_THE_RACE = 1.75

const USAGE = `npm run bench -- [--pages A,B] [--measures A,B] [--runs N] [--quick] [--app DIR]

  --pages     ${PAGES.join(', ')}
  --measures  ${MEASURE_NAMES.join(', ')}
  --runs      how many times each is taken; medians are printed (5)
  --quick     7 runs of load and continue, 1 of heap, 3 of the rest; a library that is far behind runs once
  --app       a production build of the app to measure, instead of making one`

function refuse(reason: string): never {
  console.error(`${reason}\n\n${USAGE}`)
  process.exit(2)
}

function readFlags() {
  const text = { type: 'string' } as const
  const flag = { type: 'boolean' } as const
  try {
    return parseArgs({ options: { pages: text, measures: text, runs: text, app: text, quick: flag, help: flag } })
      .values
  } catch (error) {
    refuse(String(error))
  }
}

function chosen<Name extends string>(given: string | undefined, names: readonly Name[]): Name[] {
  return (
    given?.split(',').map((name) => names.find((known) => known === name) ?? refuse(`"${name}" is unknown.`)) ?? [
      ...names,
    ]
  )
}

const flags = readFlags()
if (flags.help) {
  console.log(USAGE)
  process.exit()
}
const pages = chosen(flags.pages, PAGES)
const measures = chosen(flags.measures, MEASURE_NAMES)
const runs = Number(flags.runs ?? 5)
if (!Number.isInteger(runs) || runs < 1) refuse('--runs takes a whole number from 1.')

const subjects: [PageName, Subject][] = []
for (const page of pages) subjects.push([page, await (page === 'daxwaz' ? startDaxwaz(flags.app) : startPeer(page))])

const browser = await chromium.launch(headlessOptions())
const samples: Sample[] = []
const plans = Object.entries(MEASURES)
  .filter(([name]) => measures.includes(name))
  .map(([name, measure]) => ({
    name,
    measure,
    count: flags.quick && !flags.runs ? (measure.quickRuns ?? 3) : runs,
    running: subjects.filter(([page]) => page === 'daxwaz' || !measure.onlyOurs),
  }))
// Measures and pages take turns, so that a busy minute of the machine falls on both sides of every ratio.
for (let run = 1; plans.some(({ count }) => run <= count); run++) {
  for (const plan of plans.filter(({ count }) => run <= count)) {
    const { name, measure, count } = plan
    const times = new Map<PageName, number>()
    for (const [page, subject] of plan.running) {
      const visit = await newVisit(browser, subject, measure.form)
      const figures = await measure.take(visit)
      await visit.page.context().close()
      samples.push({ page, figures })
      if (PEER_LIBRARIES.some((library) => library === page)) times.set(page, Object.values(figures)[0] ?? 0)
      console.error(`${name}, run ${run} of ${count}, ${page}: ${Object.values(figures).map(Math.round).join(', ')}`)
    }
    const limit = flags.quick && run === 1 ? Math.min(...times.values()) * OUT_OF_THE_RACE : Infinity
    plan.running = plan.running.filter(([page]) => (times.get(page) ?? 0) <= limit)
  }
}
if (measures.includes('server') && pages.includes('daxwaz'))
  for (const figures of await measureServerCpu(runs)) samples.push({ page: 'daxwaz', figures })

const method = flags.quick ? 'Medians, with --quick' : `Medians of ${runs}`
console.log(`${method}. Chromium ${browser.version()}, Node ${process.version}, ${cpus().length} × ${cpus()[0]?.model}`)
printReport(samples)
await browser.close()
process.exit()
