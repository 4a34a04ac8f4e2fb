// npx tsx bench/server/run.ts [throughput|memory]
import { rmSync } from 'node:fs'
import { availableParallelism, cpus } from 'node:os'
import { peaksExporting, peakTakingFile } from './memory.ts'
import { prepare } from './processes.ts'
import { measureThroughput } from './throughput.ts'

const only = process.argv[2]
const workplace = prepare()
const megabytes = (bytes: number) => `${Math.round(bytes / 1e6)} MB`
const row = (...cells: string[]) => console.log(`| ${cells.join(' | ')} |`)

console.log(`Node ${process.version}, ${availableParallelism()} cores of ${cpus()[0]?.model}, SQLite and the folder\n`)
row('Measure', 'Result', 'Target')
row('---', '---', '---')

if (only !== 'memory') {
  for (const { connections, ours, bare, ratio } of await measureThroughput(workplace, [32, 1])) {
    const result = `${Math.round(ours)} against ${Math.round(bare)} for the bare route: ${ratio.toFixed(2)}`
    row(`Submissions a second, ${connections} at a time`, result, 'at least 0.5')
  }
}
if (only !== 'throughput') {
  row('Peak memory taking a 100 MB file', megabytes(await peakTakingFile(workplace, 100 * 2 ** 20)), 'under 250 MB')
  for (const { format, peakBytes, seconds } of await peaksExporting(workplace, 100_000)) {
    const result = `${megabytes(peakBytes)}, in ${seconds.toFixed(1)} s`
    row(`Peak memory exporting 100,000 submissions as ${format}`, result, 'under 250 MB')
  }
}
rmSync(workplace.dir, { recursive: true })
