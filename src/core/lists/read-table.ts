import { LIST_LIMITS, listTooLarge } from './list-error.ts'
import { readCsv, type HeaderTest } from './read-csv.ts'
import { readXlsx } from './read-xlsx.ts'

/** The cells of a CSV file or a workbook, whatever its name says that it is. Throws a `ListError`. */
export function readTable(bytes: Uint8Array, isHeader: HeaderTest): string[][] {
  if (bytes.length > LIST_LIMITS.bytes) throw listTooLarge()
  const isZip = String.fromCharCode(...bytes.subarray(0, 4)) === 'PK\x03\x04'
  return (isZip ? readXlsx : readCsv)(bytes, isHeader)
}
