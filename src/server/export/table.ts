import { OrderedParts } from './ordered-parts.ts'
import { MAX_CELL_LENGTH, splitText } from '../../spreadsheet/split-text.ts'
import type { Cell } from '../../spreadsheet/xlsx/cell.ts'

const MOMENT_WIDTHS = { date: 10, time: 8, datetime: 19 }

export class Column {
  readonly heading: string
  /** As in `address.city`, to tell equal headings apart. */
  readonly path: string
  /** Of its longest value, in characters. */
  length = 0
  /** How many cells its longest value takes. */
  span = 1

  constructor(heading: string, path = '') {
    this.heading = heading
    this.path = path
  }

  measure(cell: Cell): void {
    const length = typeof cell === 'object' ? MOMENT_WIDTHS[cell.type] : String(cell).length
    this.length = Math.max(this.length, length)
    if (length > MAX_CELL_LENGTH) this.span = Math.max(this.span, piecesOf(cell).length)
  }
}

export const piecesOf = (cell: Cell): Cell[] => (typeof cell === 'string' ? splitText(cell, MAX_CELL_LENGTH) : [cell])

/** One place in the answers, such as `address.city`, with what any version of the form has put there. */
export class Place {
  /** Its label, after those of the groups around it. Empty for a table's own row. */
  readonly labels: string[]
  readonly path: string[]
  /** By what they show: the answer, its code, one of its options. */
  readonly columns = new Map<string, Column>()
  readonly members = new OrderedParts<Place>()
  /** Where its rows go, if it is ever a list. */
  table: Table | undefined

  constructor(labels: string[], path: string[]) {
    this.labels = labels
    this.path = path
  }

  /** Itself and the places within it, short of the rows of lists. */
  all(): Place[] {
    return [this, ...this.members.values().flatMap((member) => member.all())]
  }
}

/** The submissions, or the rows of one list. */
export class Table {
  readonly name: string
  readonly parent: Table | undefined
  readonly row: Place
  rowCount = 0

  constructor(name: string, path: string[], parent?: Table) {
    this.name = name
    this.parent = parent
    this.row = new Place([], path)
  }

  columns(): Column[] {
    return this.row.all().flatMap((place) => [...place.columns.values()])
  }

  /** Itself, then each of its lists with the lists inside that. */
  all(): Table[] {
    return [this, ...this.row.all().flatMap((place) => place.table?.all() ?? [])]
  }

  /** The lists that lead to its rows, outermost first. */
  lists(): Table[] {
    return this.parent ? [...this.parent.lists(), this] : []
  }
}
