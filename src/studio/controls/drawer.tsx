import { useId, type ReactNode } from 'react'

interface DrawerProps {
  name: string
  head: ReactNode
  isOpen: boolean
  onToggle(isOpen: boolean): void
  children: ReactNode
}

/** The strip at the foot of each half, which folds away to leave more room. */
export function Drawer({ name, head, isOpen, onToggle, children }: DrawerProps) {
  const id = useId()
  return (
    <div className="studio-drawer">
      <div className="studio-bar">
        {head}
        <button
          type="button"
          className="studio-button studio-quiet studio-end"
          aria-label={`${isOpen ? 'Hide' : 'Show'} the ${name}`}
          aria-expanded={isOpen}
          aria-controls={id}
          onClick={() => onToggle(!isOpen)}
        >
          {isOpen ? 'Hide' : 'Show'}
        </button>
      </div>
      <div id={id} className="studio-drawer-body" hidden={!isOpen}>
        {children}
      </div>
    </div>
  )
}
