import { useCallback, useMemo } from 'react'
import { flushSync } from 'react-dom'
import { gapsIn, listTexts } from '../authoring/texts/list-texts.ts'
import { useTranslator } from '../renderer/language/language-provider.tsx'
import { BuildView } from './build/build-view.tsx'
import { outlineOf } from './build/model/outline.ts'
import { titleAt } from './build/model/sentence.ts'
import { useSelection } from './build/use-selection.ts'
import { TabPanel, Tabs } from './controls/tabs.tsx'
import { FindingList } from './editor/finding-list.tsx'
import { tidy } from './editor/tidy.ts'
import { TextsTable } from './texts/texts-table.tsx'
import type { EditorFinding } from './workspace/analysis.ts'
import type { FileStorage } from './workspace/file-storage.ts'
import { useKept } from './workspace/use-kept.ts'
import type { Workspace, WorkspaceState } from './workspace/workspace.ts'

const TABS = ['build', 'schema', 'texts']

interface SourcePaneProps {
  workspace: Workspace
  state: WorkspaceState
  storage: FileStorage
  /** Hears the number of the step that the author is building, if any. */
  onStep(step: number | undefined): void
}

/** The schema, as an outline, as code and as a table of its texts, above what is wrong with it. */
export function SourcePane({ workspace, state, storage, onStep }: SourcePaneProps) {
  const words = useTranslator()
  const { t } = words
  // JSON is written in English, and scripts written against version 0.1.0 expect `/studio` to open on its editor.
  const firstTab = words.language === 'en' ? 'schema' : 'build'
  const [tab, setTab] = useKept(storage, 'tab', (kept) => TABS.find((id) => id === kept) ?? firstTab)
  const { selections, select, selectAt } = useSelection()
  const { source, findings } = state.analysis
  const texts = useMemo(() => source && listTexts(source.value), [source])
  const namesFindings = tab === 'build' && findings.length > 0
  const outline = useMemo(
    () => (namesFindings && source ? outlineOf(source.value) : undefined),
    [namesFindings, source],
  )
  const mountEditor = useCallback((element: HTMLDivElement | null) => element?.append(workspace.view.dom), [workspace])

  function reveal(offset: number) {
    // The editor cannot take the focus while its tab is hidden.
    flushSync(() => setTab('schema'))
    workspace.reveal(offset)
  }

  function showFinding({ pointer, offset }: EditorFinding) {
    const isSelected = tab === 'build' && source && selectAt(source.value, pointer)
    if (!isSelected) reveal(offset)
  }

  const tabs = [
    { id: 'build', title: t('builder:tab') },
    { id: 'schema', title: t('studio:schema') },
    { id: 'texts', title: t('studio:texts'), count: texts?.filter((row) => gapsIn(row).length > 0).length },
  ]
  const actions = [
    { name: t('studio:undo'), isPossible: state.canUndo, act: workspace.undo },
    { name: t('studio:redo'), isPossible: state.canRedo, act: workspace.redo },
    {
      name: t('studio:format'),
      isPossible: Boolean(source),
      act: () => workspace.edit(tidy(workspace.text)),
    },
  ]
  return (
    <section className="studio-half studio-source" aria-label={t('studio:editor')}>
      <div className="studio-bar">
        <Tabs label={t('studio:views')} tabs={tabs} selected={tab} onSelect={setTab} />
        {tab === 'schema' && source?.syntax !== 'yaml' && (
          <small className="studio-tip">{t('studio:suggestTip', { keys: 'Ctrl+Space' })}</small>
        )}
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
      <TabPanel id="build" selected={tab}>
        {tab === 'build' && (
          <BuildView
            workspace={workspace}
            findings={findings}
            selections={selections}
            onSelect={select}
            onReveal={reveal}
            onStep={onStep}
          />
        )}
      </TabPanel>
      <TabPanel id="schema" selected={tab}>
        <div className="studio-editor" dir="ltr" ref={mountEditor} />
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
      <FindingList
        findings={findings}
        subjectOf={outline && (({ pointer }) => titleAt(outline, pointer, words))}
        onReveal={showFinding}
        onFix={(finding) => {
          workspace.fix(finding)
          showFinding(finding)
        }}
      />
    </section>
  )
}
