import { flushSync } from 'react-dom'
import { childPointer, isolate, questionLabel } from '../../core/runtime.ts'
import { focusQuestion } from '../flow/focus.ts'
import { useMessageContext } from '../language/use-message-context.ts'
import { undoRemoval } from '../state/removals.ts'
import { useFormTools } from '../state/use-store.ts'
import { useField } from './field-context.ts'

/** Removes something from a question, and puts the focus on the notice, where a second Enter does nothing. */
export function removeAndFocusNotice(containerId: string, remove: () => void): void {
  flushSync(remove)
  document.getElementById(`${containerId}-removed`)?.focus()
}

/** Says what was last removed from a list, a group or a question of files, and offers it back. */
export function RemovedNotice() {
  const { question, removal } = useField()
  const { store, idOf, announce } = useFormTools()
  const messageContext = useMessageContext()
  if (!removal) return null
  const { t, language } = messageContext
  const { pointer } = question
  const { part } = removal
  const label =
    typeof part === 'string'
      ? isolate(store.uploads.info(part)?.name ?? t('file.attached'), language)
      : part.role === 'extra'
        ? isolate(part.name, language)
        : questionLabel({ ...part, pointer: childPointer(pointer, part.name) }, messageContext)

  function undo() {
    focusQuestion(idOf(flushSync(() => undoRemoval(store, pointer))))
    announce(t('added', { label }))
  }
  return (
    <p className="dx-notice dx-removed" id={`${idOf(pointer)}-removed`} tabIndex={-1}>
      <span>{t('removed', { label })}</span>
      <button type="button" className="dx-link" data-action="undo" onClick={undo}>
        {t('undo')}
        <span className="dx-unseen"> {label}</span>
      </button>
    </p>
  )
}
