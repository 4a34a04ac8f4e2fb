import { useState } from 'react'
import { LANGUAGE_NAMES } from '../../core/check/vocabulary.ts'
import { LANGUAGES } from '../../core/languages.ts'
import type { Workspace } from '../workspace/workspace.ts'
import { gapsIn, type FormText } from './list-texts.ts'
import { TextCell } from './text-cell.tsx'
import { writeText } from './write-text.ts'

const PAGE = 100

interface TextsTableProps {
  workspace: Workspace
  /** Absent while the JSON is broken. */
  texts: FormText[] | undefined
  onReveal(pointer: string): void
}

export function TextsTable({ workspace, texts, onReveal }: TextsTableProps) {
  const [filter, setFilter] = useState({ search: '', onlyGaps: false })
  const [limit, setLimit] = useState(PAGE)
  // A row must not vanish under the cursor because it has just been filled in.
  const [edited, setEdited] = useState<ReadonlySet<string>>(new Set())
  if (!texts)
    return (
      <p className="studio-empty">The texts cannot be listed while the JSON is broken. Mend it in the Schema tab.</p>
    )

  const search = filter.search.trim().toLowerCase()
  const matches = (row: FormText) =>
    (!filter.onlyGaps || gapsIn(row, LANGUAGES).length > 0) &&
    [row.name, ...Object.values(row.texts)].some((text) => text.toLowerCase().includes(search))
  const rows = texts.filter((row) => edited.has(row.pointer) || matches(row))
  const refilter = (change: Partial<typeof filter>) => {
    setFilter({ ...filter, ...change })
    setEdited(new Set())
  }

  return (
    <div className="studio-texts">
      <div className="studio-texts-filter">
        <input
          type="search"
          dir="auto"
          aria-label="Search the texts"
          placeholder="Search the texts"
          value={filter.search}
          onChange={({ target }) => refilter({ search: target.value })}
        />
        <label>
          <input
            type="checkbox"
            checked={filter.onlyGaps}
            onChange={({ target }) => refilter({ onlyGaps: target.checked })}
          />
          Only those with gaps
        </label>
      </div>
      <table aria-label="Texts by language">
        <thead>
          <tr>
            <th scope="col">Text</th>
            {LANGUAGES.map((language) => (
              <th key={language} scope="col">
                {LANGUAGE_NAMES[language]}{' '}
                <small>
                  {texts.filter((row) => gapsIn(row, [language]).length === 0).length} of {texts.length}
                </small>
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.slice(0, limit).map((row) => (
            <tr key={row.pointer}>
              <th scope="row">
                <button
                  type="button"
                  className="studio-link"
                  title="Show in the schema"
                  onClick={() => onReveal(row.pointer)}
                >
                  {row.name}
                </button>
                <small>
                  {row.kind}
                  {row.fallback && Object.keys(row.texts).length === 0 && (
                    <>
                      , now “<bdi>{row.fallback}</bdi>”
                    </>
                  )}
                </small>
              </th>
              {LANGUAGES.map((language) => (
                <TextCell
                  key={language}
                  row={row}
                  language={language}
                  onLeave={workspace.settle}
                  onWrite={(wording) => {
                    if (!edited.has(row.pointer)) setEdited(new Set(edited).add(row.pointer))
                    workspace.edit(writeText(workspace.text, row, language, wording), `${language} ${row.pointer}`)
                  }}
                />
              ))}
            </tr>
          ))}
        </tbody>
      </table>
      {rows.length === 0 && (
        <p className="studio-empty">
          {filter.onlyGaps && !search ? 'Every text is there in all four languages.' : 'No text matches.'}
        </p>
      )}
      {rows.length > limit && (
        <button type="button" className="studio-button" onClick={() => setLimit(limit + PAGE)}>
          Show more ({rows.length - limit} left)
        </button>
      )}
    </div>
  )
}
