import { useId, useRef, useState } from 'react'
import { EXAMPLES } from './workspace/examples.ts'
import { downloadFile, openFile } from './workspace/files.ts'
import { useFileDrop } from './workspace/use-file-drop.ts'
import { useShortcuts } from './workspace/use-shortcuts.ts'
import type { SchemaFile, Workspace, WorkspaceState } from './workspace/workspace.ts'

/** The head of the page: which file this is, and the ways to get another or take this one away. */
export function FileBar({ workspace, state }: { workspace: Workspace; state: WorkspaceState }) {
  const [opened, setOpened] = useState<SchemaFile>()
  const [refusal, setRefusal] = useState<string>()
  const picker = useRef<HTMLInputElement>(null)
  const menu = useId()

  function start(file: SchemaFile) {
    workspace.replace(file)
    setOpened(file)
    setRefusal(undefined)
  }

  async function open(file: File | undefined) {
    const outcome = file && (await openFile(file))
    if (outcome && 'refusal' in outcome) setRefusal(outcome.refusal)
    else if (outcome) start(outcome)
  }
  const isFileHeld = useFileDrop((file) => void open(file))

  const download = () => downloadFile({ name: state.name, text: workspace.text })
  useShortcuts({ save: download, undo: workspace.undo, redo: workspace.redo })

  const isJustOpened = opened?.text === state.analysis.text && !refusal
  return (
    <header>
      <div className="studio-head">
        <h1>
          Daxwaz <span>Studio</span>
        </h1>
        <input
          className="studio-name"
          aria-label="File name"
          dir="auto"
          spellCheck={false}
          value={state.name}
          onChange={({ target }) => workspace.rename(target.value)}
        />
        <p role="status">
          {isJustOpened
            ? `Opened ${opened.name}. Undo brings back what was here.`
            : state.isKept && 'Kept in this browser'}
        </p>
        <div className="studio-end">
          <button type="button" className="studio-button" popoverTarget={menu}>
            Examples
          </button>
          <ul id={menu} className="studio-menu" popover="auto" aria-label="Examples">
            {EXAMPLES.map((example) => (
              <li key={example.name}>
                <button type="button" popoverTarget={menu} popoverTargetAction="hide" onClick={() => start(example)}>
                  {example.title}
                </button>
              </li>
            ))}
          </ul>
          <button type="button" className="studio-button" onClick={() => picker.current?.click()}>
            Open
          </button>
          <input
            ref={picker}
            type="file"
            accept=".json,.jsonc,.txt,application/json"
            hidden
            onChange={({ target }) => void open(target.files?.[0]).then(() => (target.value = ''))}
          />
          <button type="button" className="studio-button studio-primary" onClick={download}>
            Download
          </button>
        </div>
      </div>
      {refusal && (
        <p role="alert" className="studio-note studio-error">
          {refusal}
          <button type="button" className="studio-link studio-end" onClick={() => setRefusal(undefined)}>
            Dismiss
          </button>
        </p>
      )}
      {!state.isKept && (
        <p role="alert" className="studio-note studio-warning">
          This browser will not keep your work, since its storage is full or blocked. Download it before you leave.
        </p>
      )}
      {isFileHeld && <p className="studio-drop">Drop the file to open it</p>}
    </header>
  )
}
