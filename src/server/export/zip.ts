import { Readable } from 'node:stream'
import { ZipFile } from 'yazl'
import type { Part } from '../../spreadsheet/xlsx/workbook.ts'

/** A zip archive of the parts, each read only as fast as the archive is, and compressed off the main thread. */
export async function* zip(parts: Part[]): AsyncIterable<Buffer> {
  const archive = new ZipFile()
  const output = archive.outputStream as Readable
  // yazl passes on neither a part's failure nor its reader's leaving.
  const fail = (error: Error) => output.destroy(error)
  let reading: Readable | undefined
  archive.on('error', fail)
  for (const { path, content } of parts) {
    archive.addReadStreamLazy(path, (begin) => {
      reading = Readable.from(content, { objectMode: false }).on('error', fail)
      begin(null, reading)
    })
  }
  archive.end()
  try {
    yield* output
  } finally {
    reading?.destroy()
  }
}
