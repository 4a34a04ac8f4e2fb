import { isRecord, pickText, readableName, valueKey, type Labels, type Language } from '../../core/runtime.ts'
import type { Translate } from '../../locales/keys.ts'
import { answerCell } from './answer-cell.ts'
import type { Field } from './field.ts'
import { Column, Place, Table } from './table.ts'
import type { Cell } from '../../spreadsheet/xlsx/cell.ts'
import { LabelledAnswer } from './labelled-answers.ts'

// Citizens may name answers and nest them. What passes these bounds is kept as JSON in a cell.
const MAX_PLACES = 60_000
const MAX_TABLES = 200
const MAX_UNDECLARED_MEMBERS = 1000
const MAX_UNDECLARED_NAME_LENGTH = 200
/** Past this, a multiple choice has only the column that lists what was chosen. */
const MAX_OPTION_COLUMNS = 1000

/** Takes what one row of a table holds. */
export interface RowVisitor {
  /** What to show for each upload's id. */
  fileNames: ReadonlyMap<unknown, string>
  cell(column: Column, cell: Cell): void
  list(table: Table, field: Field, rows: unknown[]): void
}

/** Says in which table and column each answer goes, and adds those that it does not have yet. */
export class Layout {
  readonly main: Table
  readonly #language: Language
  readonly #t: Translate
  readonly #zone: string
  /** Made for a version that declares them. Other versions' answers must go where they went before that. */
  readonly #pastBounds = new Set<Place>()
  #places = 0
  #tables = 0

  constructor(language: Language, zone: string, t: Translate) {
    this.#language = language
    this.#t = t
    this.#zone = zone
    this.main = new Table(t('sheet:submissions'), [])
  }

  /** Gives every question its columns, answered or not, in this version's order and words. */
  addForm(field: Field, table = this.main, place = table.row, around: Field[] = []): void {
    const within = [...around, field]
    if (field.isRecursive && around.some((outer) => outer.isRecursive)) return
    if (field.isMultipleChoice) {
      this.#answerColumn(place)
      this.#optionColumns(place, field)
    } else if (field.kind === 'list' && field.positions > 0) {
      for (let index = 0; index < field.positions; index++) {
        const member = this.#member(place, field.row(index), String(index + 1), String(index), true)
        if (member) this.addForm(field.row(index), table, member, within)
      }
    } else if (field.kind === 'list' || field.kind === 'files' || field.kind === 'choices') {
      const list = this.#table(table, place)
      if (list) this.addForm(field.row(0), list, list.row, within)
    } else if (field.kind === 'group' || field.names.size > 0) {
      let previous: string | undefined
      for (const name of field.names) {
        const member = this.#member(place, field.member(name), name, previous, true)
        if (member) this.addForm(field.member(name), table, member, within)
        previous = name
      }
    } else if (field.kind && field.kind !== 'note' && place !== this.main.row) {
      this.#answerColumn(place, field.unit)
      const isWorded = [...field.options.values()].some((option) => option.isWorded)
      if (field.kind === 'file' || (isWorded && !field.options.has('true'))) this.#noteColumn(place, 'code')
    }
  }

  /** Hands over the cells and lists of one row. `field` is of the version that the answers were sent with. */
  visit(table: Table, field: Field, value: unknown, visitor: RowVisitor, place = table.row): void {
    if (value === null || value === undefined) return
    if (value instanceof LabelledAnswer) return this.#visitLabelled(place, value, visitor)
    if (typeof value !== 'object' || field.kind === 'choice') return this.#visitSingle(place, field, value, visitor)
    if (isRecord(value)) return this.#visitMembers(table, place, field, value, visitor)
    const rows = value as unknown[]
    if (field.isMultipleChoice) return this.#visitChoices(place, field, rows, visitor)
    if (field.positions > 0) return this.#visitMembers(table, place, field, rows, visitor)
    const list = this.#table(table, place)
    if (!list) return this.#visitSingle(place, field, rows, visitor)
    visitor.cell(this.#noteColumn(place, 'rows'), rows.length)
    visitor.list(list, field.row(0), rows)
  }

  #visitSingle(place: Place, field: Field, value: unknown, visitor: RowVisitor) {
    const cell = answerCell(value, field.momentType, this.#zone)
    const option = typeof value === 'boolean' ? undefined : field.options.get(valueKey(value))
    const words = option?.isWorded ? this.#text(option.labels) : visitor.fileNames.get(value)
    visitor.cell(this.#answerColumn(place, field.unit), words ?? cell)
    if (words !== undefined) visitor.cell(this.#noteColumn(place, 'code'), cell)
  }

  #visitLabelled(place: Place, { value, labels }: LabelledAnswer, visitor: RowVisitor) {
    const separator = this.#t('sheet:separator')
    const codes = Array.isArray(value) ? value.join(separator) : answerCell(value, undefined, this.#zone)
    visitor.cell(this.#answerColumn(place), labels.map((entry) => this.#text(entry)).join(separator))
    visitor.cell(this.#noteColumn(place, 'code'), codes)
  }

  #visitChoices(place: Place, field: Field, values: unknown[], visitor: RowVisitor) {
    const keys = values.map(valueKey)
    const words = keys.map((key, index) => this.#text(field.options.get(key)?.labels) || JSON.stringify(values[index]))
    visitor.cell(this.#answerColumn(place), words.join(this.#t('sheet:separator')))
    const chosen = new Set(keys)
    for (const [key, column] of this.#optionColumns(place, field)) visitor.cell(column, chosen.has(key))
  }

  #visitMembers(table: Table, place: Place, field: Field, container: object, visitor: RowVisitor) {
    const isTuple = Array.isArray(container)
    const others: [string, unknown][] = []
    let previous: string | undefined
    for (const [key, value] of Object.entries(container)) {
      const name = isTuple ? String(Number(key) + 1) : key
      const inner = isTuple ? field.row(Number(key)) : field.member(key)
      const member = this.#member(place, inner, name, previous, field.names.has(key))
      if (member) this.visit(table, inner, value, visitor, member)
      else others.push([name, value])
      previous = member ? name : previous
    }
    if (others.length > 0) visitor.cell(this.#noteColumn(place, 'others'), JSON.stringify(Object.fromEntries(others)))
  }

  #member(place: Place, field: Field, name: string, previous: string | undefined, isDeclared: boolean) {
    const known = place.members.get(name)
    if (known) return isDeclared || !this.#pastBounds.has(known) ? known : undefined
    const hasRoom = place.members.size < MAX_UNDECLARED_MEMBERS && name.length <= MAX_UNDECLARED_NAME_LENGTH
    if (this.#places >= MAX_PLACES || !(isDeclared || hasRoom)) return undefined
    this.#places++
    const label = isDeclared ? this.#text(field.labels) || readableName(name) : name
    const member = new Place([...place.labels, label], [...place.path, name])
    if (!hasRoom) this.#pastBounds.add(member)
    return place.members.add(name, member, previous)
  }

  #table(parent: Table, place: Place): Table | undefined {
    if (place.table || this.#tables >= MAX_TABLES) return place.table
    this.#tables++
    this.#noteColumn(place, 'rows')
    const name = place.labels.at(-1) ?? (parent.parent ? parent.name : this.#t('sheet:answer'))
    return (place.table = new Table(name, place.path, parent))
  }

  /** Amounts in different units, from different versions, must not be summed in one column. */
  #answerColumn(place: Place, labels?: Labels): Column {
    const unit = this.#text(labels)
    return this.#column(place, `answer ${unit}`, () => unit && ` (${unit})`)
  }

  #noteColumn(place: Place, note: 'code' | 'rows' | 'others'): Column {
    return this.#column(place, note, () => ` (${this.#t(`sheet:${note}`)})`)
  }

  #optionColumns(place: Place, { options }: Field): [string, Column][] {
    if (options.size > MAX_OPTION_COLUMNS) return []
    return [...options].map(([key, { labels }]) => [
      key,
      this.#column(place, `option ${key}`, () => `: ${this.#text(labels)}`),
    ])
  }

  #column(place: Place, key: string, suffix: () => string): Column {
    const known = place.columns.get(key)
    if (known) return known
    const label = place.labels.join(' / ') || this.#t('sheet:answer')
    const column = new Column(label + suffix(), place.path.join('.'))
    place.columns.set(key, column)
    return column
  }

  #text(labels: Labels | undefined): string {
    return pickText(labels, this.#language).text
  }
}
