import { useEffect, useState } from 'react'
import { readSource } from '../../core/tooling.ts'
import { useTranslator } from '../../renderer/language/language-provider.tsx'
import type { EditorFinding } from '../workspace/analysis.ts'
import type { Workspace } from '../workspace/workspace.ts'
import { BuilderContext, type Builder, type Selection } from './builder.ts'
import type { Refusal } from './model/draft.ts'
import { itemForAnswer, stepAround } from './model/outline.ts'
import { AddBar } from './outline/add-bar.tsx'
import { OutlineTree } from './outline/outline-tree.tsx'
import { ItemPanel } from './panels/item-panel.tsx'
import { LineLink } from './panels/source-card.tsx'
import { StepPanel } from './panels/step-panel.tsx'
import { usePreviewMark, usePreviewSelection } from './use-preview-selection.ts'
import { useReading } from './use-reading.ts'
import { selectionIn, type Selections } from './use-selection.ts'

const EMPTY_FORM = { name: 'my-form.json', text: '{\n  "type": "object"\n}\n' }

/** What came of the last action. It is shown until the file's `text` changes again, as by Undo. */
interface Message {
  text: string
  notice?: string
  refusal?: Refusal
}

interface BuildViewProps {
  workspace: Workspace
  findings: EditorFinding[]
  selections: Selections
  onSelect(selection: Selection): void
  onReveal(offset: number): void
  onStep(step: number | undefined): void
}

/** The form as an outline, beside the controls of whatever is selected in it. */
export function BuildView({ workspace, findings, selections, onSelect, onReveal, onStep }: BuildViewProps) {
  const { t } = useTranslator()
  const [{ text, source, outline }, write] = useReading(workspace)
  const [message, setMessage] = useState<Message>()
  const [latest] = selections
  const selection = (outline && selectionIn(outline, selections)) ?? latest

  // Coming back to this tab must not take the focus from the tabs.
  const [earlier] = useState(latest)
  const focus = selection === latest && latest !== earlier ? latest.focus : undefined

  function select(next: Selection) {
    setMessage(undefined)
    onSelect(next)
  }
  const idOf = (pointer: string) => outline && itemForAnswer(outline, pointer).id
  usePreviewMark(selection.id, idOf)
  usePreviewSelection((pointer) => {
    const id = idOf(pointer)
    if (id && id !== selection.id) select({ id })
  })

  const shownStep = outline && stepAround(outline, selection.id)
  const stepNumber = shownStep && shownStep.index + 1
  useEffect(() => {
    onStep(stepNumber)
    return () => onStep(undefined)
  }, [onStep, stepNumber])

  function startAgain() {
    workspace.replace(EMPTY_FORM)
    select({ id: '', focus: 'label' })
  }
  const startEmpty = (
    <button type="button" className="studio-button" onClick={startAgain}>
      {t('builder:startEmpty')}
    </button>
  )
  if (!source || !outline) {
    return (
      <div className="studio-empty">
        <p>{t('builder:unreadable')}</p>
        {startEmpty}
      </div>
    )
  }

  const builder: Builder = {
    outline,
    select,
    lineOf: (pointer) => source.locate(pointer).line,
    reveal: (pointer) => onReveal(readSource(workspace.text).locate(pointer).offset),
    act(outcome, options = {}) {
      if (Array.isArray(outcome) && outcome.length === 0) return false
      const refusal = Array.isArray(outcome) ? write(outcome, options) : outcome
      setMessage({ text: workspace.text, refusal, notice: refusal ? undefined : options.notice })
      if (!refusal && options.select) onSelect(options.select)
      return !refusal
    },
  }
  const step = outline.steps.find(({ id }) => id === selection.id)
  const item = outline.items.get(selection.id) ?? outline.root
  const isNew = focus === 'label'
  const { notice, refusal } = message?.text === text ? message : {}
  return (
    <BuilderContext value={builder}>
      <div className="studio-build">
        <div className="studio-outline">
          <AddBar selected={step ?? item} />
          <OutlineTree
            selected={step ?? item}
            selection={selection}
            takesFocus={focus === 'outline'}
            isFallback={selection !== latest}
            findings={findings}
          />
        </div>
        <section className="studio-settings" aria-label={t('builder:settings')} key={selection.turn}>
          {step ? <StepPanel step={step} isNew={isNew} /> : <ItemPanel item={item} isNew={isNew} />}
          {!step && !item.parent && <p>{startEmpty}</p>}
        </section>
        <div className="studio-build-message" aria-live="polite">
          {notice && <p className="studio-note studio-success">{notice}</p>}
          {refusal && (
            <p role="alert" className="studio-note studio-error">
              <span>
                {t(`builder:refused.${refusal.refused}`)}{' '}
                {refusal.pointer !== undefined && <LineLink pointer={refusal.pointer} />}
              </span>
            </p>
          )}
        </div>
      </div>
    </BuilderContext>
  )
}
