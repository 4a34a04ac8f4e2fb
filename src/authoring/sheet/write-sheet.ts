import { strToU8, zipSync } from 'fflate'
import Papa from 'papaparse'
import { LANGUAGE_INFO, LANGUAGES, type Language } from '../../core/tooling.ts'
import type { Translate } from '../../locales/keys.ts'
import { MAX_CELL_LENGTH } from '../../spreadsheet/split-text.ts'
import { workbookParts } from '../../spreadsheet/xlsx/workbook.ts'
import type { Row, Sheet } from '../../spreadsheet/xlsx/worksheet.ts'
import { textName } from '../texts/names.ts'
import { guarded } from './cell-text.ts'
import type { SheetText } from './sheet-texts.ts'
import { writeStamp } from './stamp.ts'

export type SheetFormat = 'xlsx' | 'csv'

/** Excel would cut a longer text, and the cut one would come back as a change. */
export const fitsCell = (text: string) => guarded(text).length <= MAX_CELL_LENGTH

/** A row for each text and a column for each language. `t` and `language` are for the headings. */
export async function writeSheet(
  texts: SheetText[],
  format: SheetFormat,
  { t, language }: { t: Translate; language: Language },
): Promise<Uint8Array<ArrayBuffer>> {
  const columns = [
    { heading: t('studio:text'), width: 28 },
    { heading: t('studioSheet:kind'), width: 12 },
    ...LANGUAGES.map((key) => ({ heading: `${key} (${LANGUAGE_INFO[key].name})`, width: 40 })),
    { heading: t('studioSheet:fallback'), width: 28 },
    { heading: 'key', width: 50 },
    { heading: 'stamp', width: 50 },
  ]
  const rows = texts.map((text) => cellsOf(text, t))
  if (format === 'csv') return csv([columns.map(({ heading }) => heading), ...rows])
  // An empty cell is written too, so that it is formatted as text and what is typed into it stays text.
  const sheet = { name: t('studio:texts'), columns, rows: rows.map((cells): Row => [...cells.entries()]), wraps: true }
  return xlsx(sheet, LANGUAGE_INFO[language].dir === 'rtl')
}

function cellsOf(text: SheetText, t: Translate): string[] {
  const texts = Object.fromEntries(Object.entries(text.texts).filter(([, wording]) => fitsCell(wording)))
  const isUnwritten = Object.keys(text.texts).length === 0
  return [
    textName(t, text),
    t(`studio:kind.${text.kind}`),
    ...LANGUAGES.map((language) => texts[language] ?? ''),
    isUnwritten && fitsCell(text.fallback) ? text.fallback : '',
    text.key,
    writeStamp({ ...text, texts }),
  ]
}

/** Excel reads a CSV file as UTF-8 only if it has a byte-order mark. */
function csv(rows: string[][]) {
  const lines = Papa.unparse(
    rows.map((cells) => cells.map(guarded)),
    { quotes: true },
  )
  return new TextEncoder().encode(`\ufeff${lines}\r\n`)
}

async function xlsx(sheet: Sheet, isRightToLeft: boolean) {
  const files: Record<string, Uint8Array> = {}
  for (const { path, content } of workbookParts([sheet], isRightToLeft)) {
    let xml = ''
    for await (const chunk of content) xml += chunk
    files[path] = strToU8(xml)
  }
  return new Uint8Array(zipSync(files))
}
