import {
  memo,
  useEffect,
  useId,
  useRef,
  useState,
  type CSSProperties,
  type DragEvent,
  type KeyboardEvent,
  type SyntheticEvent,
} from 'react'
import type { EditorFinding } from '../../workspace/analysis.ts'
import { useBuilder, type Selection } from '../builder.ts'
import { askingOf } from '../model/branch.ts'
import { idAt, type Item, type Step } from '../model/outline.ts'
import { sentenceOf, titleOf, titleOfStep } from '../model/sentence.ts'
import { isUnfinished } from '../model/unfinished.ts'
import { useMoves } from './use-moves.ts'

interface Listed {
  entry: Item | Step
  level: number
}

const listed = (entry: Item | Step, level: number): Listed[] => [
  { entry, level },
  ...entry.children.flatMap((child) => listed(child, level + 1)),
]

interface OutlineTreeProps {
  selected: Item | Step
  selection: Selection
  takesFocus: boolean
  /** Whether what was selected is gone, and perhaps the focus with it. */
  isFallback: boolean
  findings: EditorFinding[]
}

export function OutlineTree({ selected, selection, takesFocus, isFallback, findings }: OutlineTreeProps) {
  const { outline, select, words, t } = useBuilder()
  const moves = useMoves('outline')
  const [tree, dragged, help] = [useRef<HTMLDivElement>(null), useRef<string>(undefined), useId()]
  const [over, setOver] = useState<{ id: string; isBelow: boolean }>()
  const { root, steps } = outline
  const rows =
    steps.length > 0 ? [{ entry: root, level: 1 }, ...steps.flatMap((step) => listed(step, 1))] : listed(root, 1)
  const faulty = new Set(
    findings.filter(({ severity }) => severity === 'error').map(({ pointer }) => idAt(outline, pointer)),
  )

  useEffect(() => {
    const row = tree.current?.querySelector<HTMLElement>('[aria-selected="true"]')
    if (takesFocus || (isFallback && document.activeElement === document.body)) row?.focus()
    else row?.scrollIntoView({ block: 'nearest' })
  }, [selection, takesFocus, isFallback, tree])

  const entryWith = (id: string | undefined) => rows.find(({ entry }) => entry.id === id)?.entry
  const rowAt = ({ target }: SyntheticEvent) =>
    target instanceof Element ? target.closest<HTMLElement>('[data-id]') : null

  function press(event: KeyboardEvent) {
    const index = rows.findIndex(({ entry }) => entry === selected)
    const wanted = { ArrowUp: index - 1, ArrowDown: index + 1, Home: 0, End: rows.length - 1 }[event.key]
    if (wanted === undefined) return
    event.preventDefault()
    if (event.altKey) moves.nudge(selected, wanted < index ? -1 : 1)
    else if (rows[wanted]) select({ id: rows[wanted].entry.id, focus: 'outline' })
  }

  function dragOver(event: DragEvent) {
    const row = rowAt(event)
    if (dragged.current === undefined || !row) return
    event.preventDefault()
    const { top, height } = row.getBoundingClientRect()
    const [id = '', isBelow] = [row.dataset.id, event.clientY > top + height / 2]
    const [entry, target] = [entryWith(dragged.current), entryWith(id)]
    if (event.type === 'drop' && entry && target) moves.drop(entry, target, isBelow)
    if (event.type === 'drop') endDrag()
    else if (over?.id !== id || over.isBelow !== isBelow) setOver({ id, isBelow })
  }

  function endDrag() {
    dragged.current = undefined
    setOver(undefined)
  }

  function faultOf(entry: Item | Step): string | undefined {
    if (faulty.has(entry.id)) return t('builder:hasError')
    return 'kind' in entry && isUnfinished(outline, entry) ? t('builder:unfinished') : undefined
  }

  function noteOf(item: Item): string | undefined {
    if (!item.isConditional) return undefined
    const asking = askingOf(outline, item)
    return asking.when === 'condition' ? sentenceOf(outline, asking.condition, words) : t('builder:sometimes')
  }

  return (
    <>
      <div
        ref={tree}
        className="studio-tree"
        role="tree"
        aria-label={t('builder:outline')}
        aria-describedby={help}
        onKeyDown={press}
        onClick={(event) => {
          const id = rowAt(event)?.dataset.id
          if (id !== undefined) select({ id })
        }}
        onDragStart={(event) => {
          dragged.current = rowAt(event)?.dataset.id
          // Firefox starts no drag that carries nothing.
          event.dataTransfer.setData('application/x-daxwaz-row', dragged.current ?? '')
        }}
        onDragOver={dragOver}
        onDrop={dragOver}
        onDragEnd={endDrag}
      >
        {rows.map(({ entry, level }) => (
          <Row
            key={entry.id}
            id={entry.id}
            level={level}
            {...('index' in entry
              ? { title: titleOfStep(outline, entry, words) }
              : { title: titleOf(outline, entry, words), kind: t(`builder:kind.${entry.kind}`), note: noteOf(entry) })}
            fault={faultOf(entry)}
            isSelected={entry === selected}
            drop={over?.id === entry.id ? (over.isBelow ? 'below' : 'above') : undefined}
          />
        ))}
      </div>
      <small id={help}>{t('builder:reorder', { key: 'Alt' })}</small>
    </>
  )
}

interface RowProps {
  id: string
  level: number
  title: string
  kind?: string
  note?: string
  fault?: string
  isSelected: boolean
  drop?: 'above' | 'below'
}

/** Takes only plain values, so that an edit draws one row again and not five hundred. */
const Row = memo(function Row({ id, level, title, kind, note, fault, isSelected, drop }: RowProps) {
  return (
    <div
      role="treeitem"
      aria-level={level}
      aria-selected={isSelected}
      tabIndex={isSelected ? 0 : -1}
      draggable={id !== ''}
      data-id={id}
      data-drop={drop}
      style={{ '--studio-level': level - 1 } as CSSProperties}
    >
      <bdi>{title}</bdi> {kind && <small>{kind}</small>} {fault && <small data-severity="error">{fault}</small>}{' '}
      {note && <small className="studio-when">{note}</small>}
    </div>
  )
})
