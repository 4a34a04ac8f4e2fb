import type { FormDocument, Language } from '../../core/runtime.ts'
import { translator } from '../../locales/catalogue.ts'
import { readFields } from './field.ts'
import { Layout } from './layout.ts'

export interface ColumnChange {
  /** A column that is `dropped` stays for the earlier submissions, and is empty for later ones. */
  change: 'added' | 'dropped' | 'reworded'
  /** The answer's place, as CSV names its column but for the numbers of rows. */
  path: string
  sheet: string
  heading: string
  /** For one that is `reworded`. */
  earlierHeading?: string
}

/** The columns that a version has in a workbook, by what tells them apart there. */
function columnsOf(document: FormDocument, language: Language) {
  const { root, zone } = readFields(document)
  const layout = new Layout(language, zone, translator(language))
  layout.addForm(root)
  const columns = layout.main.all().flatMap((table) =>
    table.row.all().flatMap((place) =>
      [...place.columns].map(([key, { heading, path }]) => {
        const id = JSON.stringify([table.lists().length, place.path, key])
        return [id, { path, sheet: table.name, heading }] as const
      }),
    ),
  )
  return new Map(columns)
}

export function columnChanges(before: FormDocument, after: FormDocument, language: Language): ColumnChange[] {
  const [earlier, later] = [columnsOf(before, language), columnsOf(after, language)]
  const changes = [...earlier].flatMap(([id, column]): ColumnChange[] => {
    const now = later.get(id)
    if (!now) return [{ change: 'dropped', ...column }]
    return now.heading === column.heading ? [] : [{ change: 'reworded', ...now, earlierHeading: column.heading }]
  })
  return [
    ...changes,
    ...[...later].flatMap(([id, column]): ColumnChange[] => (earlier.has(id) ? [] : [{ change: 'added', ...column }])),
  ]
}
