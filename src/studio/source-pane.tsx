import { useCallback, useMemo, useState } from 'react'
import { flushSync } from 'react-dom'
import { TabPanel, Tabs } from './controls/tabs.tsx'
import { tidy } from './editor/json-edits.ts'
import { ProblemList } from './editor/problem-list.tsx'
import { gapsIn, listTexts } from './texts/list-texts.ts'
import { TextsTable } from './texts/texts-table.tsx'
import type { Workspace, WorkspaceState } from './workspace/workspace.ts'

/** The schema, as code and as a table of its texts, above what is wrong with it. */
export function SourcePane({ workspace, state }: { workspace: Workspace; state: WorkspaceState }) {
  const [tab, setTab] = useState('schema')
  const { source, problems } = state.analysis
  const texts = useMemo(() => source && listTexts(source.value), [source])
  const mountEditor = useCallback((element: HTMLDivElement | null) => element?.append(workspace.view.dom), [workspace])

  function reveal(offset: number) {
    // The editor cannot take the focus while its tab is hidden.
    flushSync(() => setTab('schema'))
    workspace.reveal(offset)
  }

  const tabs = [
    { id: 'schema', title: 'Schema' },
    { id: 'texts', title: 'Texts', count: texts?.filter((row) => gapsIn(row).length > 0).length },
  ]
  const actions = [
    { name: 'Undo', isPossible: state.canUndo, act: workspace.undo },
    { name: 'Redo', isPossible: state.canRedo, act: workspace.redo },
    {
      name: 'Format',
      isPossible: Boolean(source),
      act: () => workspace.edit(tidy(workspace.text)),
    },
  ]
  return (
    <section className="studio-half studio-source" aria-label="Editor">
      <div className="studio-bar">
        <Tabs label="View of the schema" tabs={tabs} selected={tab} onSelect={setTab} />
        {tab === 'schema' && <small className="studio-tip">Ctrl+Space suggests what to write</small>}
        <div className="studio-end">
          {actions.map(({ name, isPossible, act }) => (
            <button
              key={name}
              type="button"
              className="studio-button studio-quiet"
              aria-disabled={!isPossible}
              onClick={isPossible ? act : undefined}
            >
              {name}
            </button>
          ))}
        </div>
      </div>
      <TabPanel id="schema" selected={tab}>
        <div className="studio-editor" ref={mountEditor} />
      </TabPanel>
      <TabPanel id="texts" selected={tab}>
        {tab === 'texts' && (
          <TextsTable
            workspace={workspace}
            texts={texts}
            onReveal={(pointer) => reveal(source?.locate(pointer).offset ?? 0)}
          />
        )}
      </TabPanel>
      <ProblemList
        problems={problems}
        onReveal={reveal}
        onFix={(problem) => {
          workspace.fix(problem)
          reveal(problem.offset)
        }}
      />
    </section>
  )
}
