import Papa from 'papaparse'
import { decodeSource } from '../source/decode.ts'
import { SourceError } from '../source/source-error.ts'
import { ListError } from './list-error.ts'

const DELIMITERS = [',', ';', '\t', '|']
const HEADER_WITHIN_ROWS = 20

export type HeaderTest = (cells: string[]) => boolean

function decode(bytes: Uint8Array): string {
  try {
    return decodeSource(bytes)
  } catch (error) {
    if (!(error instanceof SourceError)) throw error
    if (error.code === 'not_text')
      throw new ListError('This file is not CSV text or an .xlsx workbook. In Excel, save it as "CSV UTF-8".')
    throw new ListError(`${error.message} In Excel, choose "CSV UTF-8".`, error.line)
  }
}

/** The cells of each row, all as text. The delimiter is the one with which a row is the header. */
export function readCsv(bytes: Uint8Array, isHeader: HeaderTest): string[][] {
  const text = decode(bytes)
  const parse = (delimiter: string, preview = 0) => Papa.parse<string[]>(text, { delimiter, newline: '\n', preview })
  const delimiter = DELIMITERS.find((candidate) => parse(candidate, HEADER_WITHIN_ROWS).data.some(isHeader)) ?? ','
  const { data, errors } = parse(delimiter)
  const [error] = errors
  if (error) {
    const row = (error.row ?? 0) + 1
    throw new ListError(`Row ${row} has a quotation mark that is not closed, or text after a closed one.`, row)
  }
  return data
}
