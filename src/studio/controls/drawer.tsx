import { useId, type ReactNode } from 'react'
import { useTranslator } from '../../renderer/language/language-provider.tsx'

interface DrawerProps {
  name: 'problems' | 'results'
  head: ReactNode
  isOpen: boolean
  onToggle(isOpen: boolean): void
  children: ReactNode
}

/** The strip at the foot of each half, which folds away to leave more room. */
export function Drawer({ name, head, isOpen, onToggle, children }: DrawerProps) {
  const { t } = useTranslator()
  const id = useId()
  const action = isOpen ? 'hide' : 'show'
  return (
    <div className="studio-drawer">
      <div className="studio-bar">
        {head}
        <button
          type="button"
          className="studio-button studio-quiet studio-end"
          aria-label={t(`studio:${action}.${name}`)}
          aria-expanded={isOpen}
          aria-controls={id}
          onClick={() => onToggle(!isOpen)}
        >
          {t(`studio:${action}`)}
        </button>
      </div>
      <div id={id} className="studio-drawer-body" hidden={!isOpen}>
        {children}
      </div>
    </div>
  )
}
