// npx tsx bench/server/run.ts [throughput|webhooks|memory|worst [PATTERN]]
import { rmSync } from 'node:fs'
import { availableParallelism, cpus } from 'node:os'
import { peaksExporting, peakTakingFile } from './memory.ts'
import { prepare } from './processes.ts'
import { measureThroughput } from './throughput.ts'
import { measureWebhooks } from './webhooks.ts'
import { WORST_CASES } from './worst-cases.ts'
import { measureCase } from './worst-runner.ts'

const BOUNDS = { stallMs: 250, peakBytes: 300e6 }

const [only, pattern = ''] = process.argv.slice(2)
const runs = (part: string) => only === undefined || only === part
const workplace = prepare()
const megabytes = (bytes: number) => `${Math.round(bytes / 1e6)} MB`
const row = (...cells: string[]) => console.log(`| ${cells.join(' | ')} |`)

console.log(`Node ${process.version}, ${availableParallelism()} cores of ${cpus()[0]?.model}, SQLite and the folder\n`)
if (only !== 'worst') {
  row('Measure', 'Result', 'Target')
  row('---', '---', '---')
}

if (runs('throughput')) {
  for (const { connections, ours, bare, ratio } of await measureThroughput(workplace, [32, 1])) {
    const result = `${Math.round(ours)} against ${Math.round(bare)} for the bare route: ${ratio.toFixed(2)}`
    row(`Submissions a second, ${connections} at a time`, result, 'at least 0.5')
  }
}
if (runs('webhooks')) {
  for (const { connections, on, off, ratio, lagMs } of await measureWebhooks(workplace)) {
    const result = `${Math.round(on)} against ${Math.round(off)} without: ${ratio.toFixed(2)}; all heard within ${Math.round(lagMs)} ms`
    row(`Submissions a second with webhooks, ${connections} at a time`, result, 'over 0.8')
  }
}
if (runs('memory')) {
  row('Peak memory taking a 100 MB file', megabytes(await peakTakingFile(workplace, 100 * 2 ** 20)), 'under 250 MB')
  for (const { format, peakBytes, seconds } of await peaksExporting(workplace, 100_000)) {
    const result = `${megabytes(peakBytes)}, in ${seconds.toFixed(1)} s`
    row(`Peak memory exporting 100,000 submissions as ${format}`, result, 'under 250 MB')
  }
}
if (runs('worst')) {
  console.log()
  row('Worst case', 'Replies', 'Longest stall', 'Less waiting for a core', 'Peak memory', 'Within 250 ms and 300 MB')
  row('---', '---', '--:', '--:', '--:', '---')
  for (const worst of WORST_CASES.filter(({ name }) => new RegExp(pattern, 'i').test(name))) {
    const { replies, isExpected, stallMs, ownStallMs, peakBytes } = await measureCase(workplace, worst)
    const isWithin = ownStallMs <= BOUNDS.stallMs && peakBytes <= BOUNDS.peakBytes
    const verdict = !isExpected ? '**wrong reply**' : isWithin ? 'yes' : '**no**'
    row(worst.name, replies, `${Math.round(stallMs)} ms`, `${Math.round(ownStallMs)} ms`, megabytes(peakBytes), verdict)
    if (!isExpected || !isWithin) process.exitCode = 1
  }
}
rmSync(workplace.dir, { recursive: true })
