import { LANGUAGE_INFO, type Language } from '../../core/runtime.ts'
import { translator } from '../../locales/catalogue.ts'
import type { Catalogue } from '../../locales/keys.ts'
import type { OfficeRecord } from '../submissions/office-record.ts'
import { answerCell } from './answer-cell.ts'
import { readFields, type Field } from './field.ts'
import { savedPath, type SaveFiles } from './file-saver.ts'
import { Layout, type RowVisitor } from './layout.ts'
import type { ExportSource } from './source.ts'
import { tableSheets, type TableContent, type TableRow } from './table-sheets.ts'
import { Column, type Table } from './table.ts'
import { workbookParts } from '../../spreadsheet/xlsx/workbook.ts'
import { zip } from './zip.ts'
import { labelledAnswers } from './labelled-answers.ts'

const VERSIONS_KEPT = 10

export interface XlsxOptions {
  language: Language
  corrections?: Catalogue
  saveFiles?: SaveFiles
}

/** Reads the submissions once to lay out the tables, and again for each, since a zip archive is written file by file. */
export async function* xlsx(source: ExportSource, options: XlsxOptions): AsyncIterable<Buffer> {
  const tables = await new Workbook(source, options).tables()
  const sheets = tables.flatMap((table) => tableSheets(table))
  yield* zip(workbookParts(sheets, LANGUAGE_INFO[options.language].dir === 'rtl'))
}

/** A submission's answers, or one row of a list in them. `numbers` are its row and those around it, from 1. */
interface Entry {
  field: Field
  value: unknown
  numbers: number[]
}

class Workbook {
  readonly #source: ExportSource
  readonly #options: XlsxOptions
  readonly #layout: Layout
  readonly #zone: string
  readonly #own: Record<'reference' | 'submittedAt' | 'user' | 'version' | 'id' | 'status' | 'revision', Column>
  /** Written only if some submission has a verified answer. */
  readonly #verified: Column
  readonly #versions = new Map<string, Field>()
  readonly #unsavedFiles = new Set<string>()

  constructor(source: ExportSource, options: XlsxOptions) {
    const { root, zone } = readFields(source.newest)
    const t = translator(options.language, options.corrections)
    ;[this.#source, this.#options, this.#zone] = [source, options, zone]
    this.#layout = new Layout(options.language, zone, t)
    this.#layout.addForm(root)
    this.#verified = new Column(t('sheet:verified'))
    this.#own = {
      reference: new Column(t('sheet:reference')),
      submittedAt: new Column(`${t('sheet:submittedAt')} (${zone})`),
      user: new Column(t('sheet:user')),
      version: new Column(t('sheet:version')),
      id: new Column(t('sheet:id')),
      status: new Column(t('sheet:status')),
      revision: new Column(t('sheet:revision')),
    }
  }

  async tables(): Promise<TableContent[]> {
    for await (const record of this.#source.records('Reading')) await this.#learn(record)
    const tables = this.#layout.main.all()
    return tables.map((table, index) => this.#content(table, `Writing table ${index + 1} of ${tables.length}`))
  }

  async #learn(record: OfficeRecord) {
    for (const { id, path } of (await this.#options.saveFiles?.(record)) ?? []) if (!path) this.#unsavedFiles.add(id)
    for (const [column, cell] of this.#ownCells(record)) column.measure(cell)
    const visitor: RowVisitor = {
      fileNames: this.#fileNames(record),
      cell: (column, cell) => column.measure(cell),
      list: (table, field, rows) => {
        table.rowCount += rows.length
        for (const row of rows) this.#layout.visit(table, field, row, visitor)
      },
    }
    visitor.list(this.#layout.main, await this.#root(record), [labelledAnswers(record)])
  }

  #content(table: Table, step: string): TableContent {
    const { reference, status, revision, ...details } = this.#own
    const row = translator(this.#options.language, this.#options.corrections)('sheet:row')
    const numbers = table.lists().map((list, depth) => new Column(`${list.name} (${row})`, String(depth + 1)))
    return {
      name: table.name,
      keys: [reference, ...numbers],
      columns: [
        ...(table.parent ? [] : Object.values(details)),
        ...table.columns(),
        ...(table.parent ? [] : [status, revision]),
        ...(table.parent || this.#verified.length === 0 ? [] : [this.#verified]),
      ],
      rowCount: table.rowCount,
      rows: () => this.#rows(table, numbers, step),
    }
  }

  async *#rows(table: Table, numberColumns: Column[], step: string): AsyncIterable<TableRow> {
    for await (const record of table.rowCount > 0 ? this.#source.records(step) : []) {
      const fileNames = this.#fileNames(record)
      const own: TableRow = table.parent ? [[this.#own.reference, record.reference]] : this.#ownCells(record)
      const submission = { field: await this.#root(record), value: labelledAnswers(record), numbers: [] }
      for (const { field, value, numbers } of this.#entries(table, submission, fileNames)) {
        const row = own.concat(numberColumns.map((column, depth) => [column, numbers[depth] ?? '']))
        this.#layout.visit(table, field, value, { fileNames, cell: (...cell) => row.push(cell), list: ignore })
        yield row
      }
    }
  }

  *#entries(table: Table, submission: Entry, fileNames: RowVisitor['fileNames']): Iterable<Entry, void, void> {
    if (!table.parent) return yield submission
    for (const outer of this.#entries(table.parent, submission, fileNames)) {
      let entries: Entry[] = []
      const list: RowVisitor['list'] = (found, field, rows) => {
        if (found !== table) return
        entries = rows.map((value, index) => ({ field, value, numbers: [...outer.numbers, index + 1] }))
      }
      this.#layout.visit(table.parent, outer.field, outer.value, { fileNames, cell: ignore, list })
      yield* entries
    }
  }

  #ownCells(record: OfficeRecord): TableRow {
    const cells: TableRow = Object.entries(this.#own).map(([name, column]) => [
      column,
      answerCell(record[name as keyof OfficeRecord], name === 'submittedAt' ? 'datetime' : undefined, this.#zone),
    ])
    if (record.verified.length > 0) cells.push([this.#verified, record.verified.join(' ')])
    return cells
  }

  #fileNames({ reference, files }: OfficeRecord): RowVisitor['fileNames'] {
    const isSaved = (id: string) => this.#options.saveFiles && !this.#unsavedFiles.has(id)
    return new Map(
      files.map((file, index) => [file.id, isSaved(file.id) ? savedPath(reference, file, index) : file.name]),
    )
  }

  async #root({ version }: OfficeRecord): Promise<Field> {
    const known = this.#versions.get(version)
    if (known) return known
    if (this.#versions.size >= VERSIONS_KEPT) this.#versions.clear()
    const { root } = readFields(await this.#source.document(version))
    this.#versions.set(version, root)
    return root
  }
}

function ignore() {}
