import { useState } from 'react'
import { gapsIn, type FormText } from '../../authoring/texts/list-texts.ts'
import { languageName, textName } from '../../authoring/texts/names.ts'
import { writeText } from '../../authoring/texts/write-text.ts'
import { isolate, LANGUAGES } from '../../core/tooling.ts'
import { useTranslator } from '../../renderer/language/language-provider.tsx'
import type { Workspace } from '../workspace/workspace.ts'
import { SheetBar } from './sheet-bar.tsx'
import { TextCell } from './text-cell.tsx'

const PAGE = 100

interface TextsTableProps {
  workspace: Workspace
  /** Absent while the schema cannot be read. */
  texts: FormText[] | undefined
  onReveal(pointer: string): void
}

export function TextsTable({ workspace, texts, onReveal }: TextsTableProps) {
  const { t, language: studioLanguage } = useTranslator()
  const [filter, setFilter] = useState({ search: '', onlyGaps: false })
  const [limit, setLimit] = useState(PAGE)
  // A row must not vanish under the cursor because it has just been filled in.
  const [edited, setEdited] = useState<ReadonlySet<string>>(new Set())
  if (!texts) return <p className="studio-empty">{t('studio:textsUnreadable')}</p>

  const search = filter.search.trim().toLowerCase()
  const matches = (row: FormText) =>
    (!filter.onlyGaps || gapsIn(row, LANGUAGES).length > 0) &&
    [textName(t, row), ...Object.values(row.texts)].some((text) => text.toLowerCase().includes(search))
  const rows = texts.filter((row) => edited.has(row.pointer) || matches(row))
  function describe({ kind, fallback, texts }: FormText) {
    const title = t(`studio:kind.${kind}`)
    const isShown = fallback && Object.keys(texts).length === 0
    return isShown ? t('studio:shownNow', { kind: title, text: isolate(fallback, studioLanguage) }) : title
  }
  const refilter = (change: Partial<typeof filter>) => {
    setFilter({ ...filter, ...change })
    setEdited(new Set())
  }

  return (
    <div className="studio-texts">
      <SheetBar workspace={workspace} />
      <div className="studio-texts-filter">
        <input
          type="search"
          dir={filter.search ? 'auto' : undefined}
          aria-label={t('studio:searchTexts')}
          placeholder={t('studio:searchTexts')}
          value={filter.search}
          onChange={({ target }) => refilter({ search: target.value })}
        />
        <label>
          <input
            type="checkbox"
            checked={filter.onlyGaps}
            onChange={({ target }) => refilter({ onlyGaps: target.checked })}
          />
          {t('studio:onlyGaps')}
        </label>
      </div>
      <table aria-label={t('studio:textsByLanguage')}>
        <thead>
          <tr>
            <th scope="col">{t('studio:text')}</th>
            {LANGUAGES.map((language) => (
              <th key={language} scope="col">
                {languageName(t, language)}{' '}
                <small>
                  {t('studio:written', {
                    done: texts.filter((row) => gapsIn(row, [language]).length === 0).length,
                    total: texts.length,
                  })}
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
                  title={t('studio:showInSchema')}
                  onClick={() => onReveal(row.pointer)}
                >
                  <bdi>{textName(t, row)}</bdi>
                </button>
                <small>{describe(row)}</small>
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
        <p className="studio-empty">{t(filter.onlyGaps && !search ? 'studio:noGaps' : 'studio:noMatch')}</p>
      )}
      {rows.length > limit && (
        <button type="button" className="studio-button" onClick={() => setLimit(limit + PAGE)}>
          {t('studio:showMore', { number: rows.length - limit })}
        </button>
      )}
    </div>
  )
}
