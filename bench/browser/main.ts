import { chromium } from '@playwright/test'
import { cpus } from 'node:os'
import { parseArgs } from 'node:util'
import { chromiumOptions } from '../../e2e/support/chromium.ts'
import { startDaxwaz } from './daxwaz-page.ts'
import { MEASURES } from './measures.ts'
import { startPeer } from './peer-pages.ts'
import { printReport, type Sample } from './report.ts'
import { PAGES, type PageName, type Subject } from './subject.ts'
import { newVisit } from './visit.ts'

const USAGE = `npm run bench -- [--pages A,B] [--measures A,B] [--runs N] [--app DIR]

  --pages     ${PAGES.join(', ')}
  --measures  ${Object.keys(MEASURES).join(', ')}
  --runs      how many times each is taken; medians are printed (5)
  --app       a production build of the app to measure, instead of making one`

function refuse(reason: string): never {
  console.error(`${reason}\n\n${USAGE}`)
  process.exit(2)
}

function readFlags() {
  const text = { type: 'string' } as const
  try {
    return parseArgs({ options: { pages: text, measures: text, runs: text, app: text, help: { type: 'boolean' } } })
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
const measures = chosen(flags.measures, Object.keys(MEASURES))
const runs = Number(flags.runs ?? 5)
if (!Number.isInteger(runs) || runs < 1) refuse('--runs takes a whole number from 1.')

const subjects: [PageName, Subject][] = []
for (const page of pages) subjects.push([page, await (page === 'daxwaz' ? startDaxwaz(flags.app) : startPeer(page))])

const browser = await chromium.launch(chromiumOptions())
const samples: Sample[] = []
for (let run = 1; run <= runs; run++) {
  for (const [name, measure] of Object.entries(MEASURES).filter(([name]) => measures.includes(name))) {
    // Pages take turns, so that a busy moment of the machine falls on all of them.
    for (const [page, subject] of subjects.filter(([page]) => page === 'daxwaz' || !measure.onlyOurs)) {
      const visit = await newVisit(browser, subject, measure.form)
      const figures = await measure.take(visit)
      await visit.page.context().close()
      samples.push({ page, figures })
      console.error(`run ${run} of ${runs}, ${name}, ${page}: ${Object.values(figures).map(Math.round).join(', ')}`)
    }
  }
}

console.log(
  `Medians of ${runs}. Chromium ${browser.version()}, Node ${process.version}, ${cpus().length} × ${cpus()[0]?.model}`,
)
printReport(samples)
await browser.close()
process.exit()
