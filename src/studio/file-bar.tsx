import { useId, useMemo, useRef, useState, type ReactNode } from 'react'
import { isolate } from '../core/runtime.ts'
import { useTranslator } from '../renderer/language/language-provider.tsx'
import { findingTitle } from './editor/finding-texts.ts'
import { English } from './language/english.tsx'
import { examplesIn } from './workspace/examples.ts'
import { downloadFile, openFile, type OpenError } from './workspace/files.ts'
import { useFileDrop } from './workspace/use-file-drop.ts'
import { useShortcuts } from './workspace/use-shortcuts.ts'
import type { SchemaFile, Workspace, WorkspaceState } from './workspace/workspace.ts'

interface FileBarProps {
  workspace: Workspace
  state: WorkspaceState
  /** Stands before the buttons. */
  children: ReactNode
}

/** The head of the page: which file this is, and the ways to get another or take this one away. */
export function FileBar({ workspace, state, children }: FileBarProps) {
  const translator = useTranslator()
  const { t, language } = translator
  const examples = useMemo(() => examplesIn(translator), [translator])
  const [opened, setOpened] = useState<SchemaFile>()
  const [openError, setOpenError] = useState<OpenError>()
  const picker = useRef<HTMLInputElement>(null)
  const menu = useId()

  function start(file: SchemaFile) {
    workspace.replace(file)
    setOpened(file)
    setOpenError(undefined)
  }

  async function open(file: File | undefined) {
    const outcome = file && (await openFile(file))
    if (outcome && 'openError' in outcome) setOpenError(outcome.openError)
    else if (outcome) start(outcome)
  }
  const isFileHeld = useFileDrop((file) => void open(file))

  const download = () => downloadFile(workspace.file)
  useShortcuts({ save: download, undo: workspace.undo, redo: workspace.redo })

  const isJustOpened = opened?.text === state.analysis.text && !openError
  return (
    <header>
      <div className="studio-head">
        <h1>
          {t('studio:product')} <span>{t('studio:studio')}</span>
        </h1>
        <input
          className="studio-name"
          aria-label={t('studio:fileName')}
          dir="auto"
          spellCheck={false}
          value={state.name}
          onChange={({ target }) => workspace.rename(target.value)}
        />
        <p role="status">
          {isJustOpened
            ? t('studio:opened', { file: isolate(opened.name, language) })
            : state.isKept && t('studio:kept')}
        </p>
        {children}
        <div className="studio-end">
          <button type="button" className="studio-button" popoverTarget={menu}>
            {t('studio:examples')}
          </button>
          <ul id={menu} className="studio-menu" popover="auto" aria-label={t('studio:examples')}>
            {examples.map((example) => (
              <li key={example.name}>
                <button type="button" popoverTarget={menu} popoverTargetAction="hide" onClick={() => start(example)}>
                  {example.title}
                </button>
              </li>
            ))}
          </ul>
          <button type="button" className="studio-button" onClick={() => picker.current?.click()}>
            {t('studio:open')}
          </button>
          <input
            ref={picker}
            type="file"
            accept=".json,.jsonc,.yaml,.yml,.txt,application/json"
            hidden
            onChange={({ target }) => void open(target.files?.[0]).then(() => (target.value = ''))}
          />
          <button type="button" className="studio-button studio-primary" onClick={download}>
            {t('studio:download')}
          </button>
        </div>
      </div>
      {openError && (
        <p role="alert" className="studio-note studio-error">
          <NotOpened {...openError} />
          <button type="button" className="studio-link studio-end" onClick={() => setOpenError(undefined)}>
            {t('studio:dismiss')}
          </button>
        </p>
      )}
      {!state.isKept && (
        <p role="alert" className="studio-note studio-warning">
          {t('studio:notKept')}
        </p>
      )}
      {isFileHeld && <p className="studio-drop">{t('studio:drop')}</p>}
    </header>
  )
}

function NotOpened({ name, cause }: OpenError) {
  const { t, language } = useTranslator()
  return (
    <span>
      {t('studio:notOpened', { file: isolate(name, language) })}{' '}
      {cause && cause.offset > 0 && `${t('studio:line', { line: cause.line })}: `}
      {cause ? (
        <>
          {findingTitle(t, cause.code)}. <English>{cause.message}</English>
        </>
      ) : (
        t('studio:notRead')
      )}
    </span>
  )
}
