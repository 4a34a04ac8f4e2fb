import { useState, useSyncExternalStore, type CSSProperties } from 'react'
import { Splitter } from './controls/splitter.tsx'
import { FileBar } from './file-bar.tsx'
import { Preview } from './preview/preview.tsx'
import { SourcePane } from './source-pane.tsx'
import type { Shelf } from './workspace/shelf.ts'
import { useKept } from './workspace/use-kept.ts'
import type { Workspace } from './workspace/workspace.ts'

const HALVES = ['Editor', 'Preview'] as const

export function Studio({ workspace, shelf }: { workspace: Workspace; shelf: Shelf }) {
  const state = useSyncExternalStore(workspace.subscribe, workspace.getState)
  const [share, setShare] = useKept(shelf, 'share', (kept) => Number(kept) || 50)
  // A narrow window has room for one half at a time.
  const [half, setHalf] = useState<(typeof HALVES)[number]>('Editor')

  return (
    <div className="studio">
      <FileBar workspace={workspace} state={state} />
      <main data-half={half} style={{ '--studio-share': `${share}%` } as CSSProperties}>
        <div className="studio-switch studio-halves" role="group" aria-label="Show">
          {HALVES.map((name) => (
            <button key={name} type="button" aria-pressed={name === half} onClick={() => setHalf(name)}>
              {name}
            </button>
          ))}
        </div>
        <SourcePane workspace={workspace} state={state} />
        <Splitter share={share} onChange={setShare} />
        <Preview name={state.name} analysis={state.analysis} shelf={shelf} />
      </main>
    </div>
  )
}
