import type { KeyboardEvent, ReactNode } from 'react'
import { isMirrored } from '../language/is-mirrored.ts'

interface TabsProps<Id extends string> {
  label: string
  tabs: { id: Id; title: string; count?: number }[]
  selected: Id
  onSelect(id: Id): void
}

export function Tabs<Id extends string>({ label, tabs, selected, onSelect }: TabsProps<Id>) {
  function move(event: KeyboardEvent<HTMLElement>) {
    const index = tabs.findIndex((tab) => tab.id === selected)
    const right = isMirrored() ? -1 : 1
    const target = { ArrowRight: index + right, ArrowLeft: index - right, Home: 0, End: -1 }[event.key]
    const tab = target === undefined ? undefined : tabs.at(target % tabs.length)
    if (!tab) return
    event.preventDefault()
    onSelect(tab.id)
    document.getElementById(`studio-tab-${tab.id}`)?.focus()
  }

  return (
    <div className="studio-tabs" role="tablist" aria-label={label} onKeyDown={move}>
      {tabs.map(({ id, title, count }) => (
        <button
          key={id}
          type="button"
          role="tab"
          id={`studio-tab-${id}`}
          aria-controls={`studio-panel-${id}`}
          aria-selected={id === selected}
          tabIndex={id === selected ? 0 : -1}
          onClick={() => onSelect(id)}
        >
          {title} {count ? <span className="studio-count">{count}</span> : null}
        </button>
      ))}
    </div>
  )
}

/** `scrolls` is for a panel with nothing to focus, which a keyboard could otherwise not scroll. */
export function TabPanel(props: { id: string; selected: string; scrolls?: boolean; children: ReactNode }) {
  return (
    <div
      className="studio-panel"
      role="tabpanel"
      id={`studio-panel-${props.id}`}
      aria-labelledby={`studio-tab-${props.id}`}
      hidden={props.id !== props.selected}
      tabIndex={props.scrolls ? 0 : undefined}
    >
      {props.children}
    </div>
  )
}
