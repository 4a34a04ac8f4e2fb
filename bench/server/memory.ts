import { randomBytes } from 'node:crypto'
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { unzip } from '../../src/server/export/test-support/read-workbook.ts'
import { signIn } from '../../src/server/test-support/browser.ts'
import { copyFirstSubmission } from './copy-submission.ts'
import { ANSWERS } from './form.ts'
import type { Workplace } from './processes.ts'

/** The server's peak, from its start through a sign-in, the transfer, the submission and a download of the file. */
export async function peakTakingFile(workplace: Workplace, bytes: number): Promise<number> {
  const server = await workplace.serve('upload', { UPLOADS__MAX_BYTES: String(bytes) })
  const citizen = await signIn(server.url, 'bench')
  const file = new File(['%PDF-1.7\n', randomBytes(bytes - 9)], 'scan.pdf', { type: 'application/pdf' })
  const paper = await citizen.upload('bench', '/paper', file)
  const { status } = await citizen.submit('bench', { ...ANSWERS, paper })
  const { size } = await (await citizen.fetch(`/api/uploads/${paper}/content`)).blob()
  if (status !== 201 || size !== bytes) throw new Error(`The submission got ${status}, and ${size} bytes came back`)
  return server.stop()
}

function countSubmissions(file: Buffer, format: string): number {
  const text = format === 'xlsx' ? (unzip(file).get('xl/worksheets/sheet1.xml') ?? '') : file.toString()
  return text.split(ANSWERS.phone).length - 1
}

/** The peak of `daxwaz export` in each format, over one real submission and its copies. */
export async function peaksExporting(workplace: Workplace, count: number) {
  const data = join(workplace.dir, 'export')
  const server = await workplace.serve('export')
  await (await signIn(server.url, 'bench')).submit('bench', ANSWERS)
  await server.stop()
  copyFirstSubmission(data, count)

  const results = []
  for (const format of ['csv', 'jsonl', 'xlsx']) {
    const output = join(workplace.dir, `export.${format}`)
    const started = performance.now()
    const peakBytes = await workplace.daxwaz([
      'export',
      'bench',
      '--format',
      format,
      '--data',
      data,
      '--output',
      output,
    ])
    const seconds = (performance.now() - started) / 1000
    const written = countSubmissions(readFileSync(output), format)
    if (written !== count) throw new Error(`The ${format} export holds ${written} submissions`)
    results.push({ format, peakBytes, seconds })
  }
  return results
}
