import { useState, type KeyboardEvent } from 'react'
import { flushSync } from 'react-dom'
import { childPointer, cleanText, parentPointer, pointerKeys, possibleNames, takesExtra } from '../../core/runtime.ts'
import { focusQuestion } from '../flow/focus.ts'
import { useTranslator } from '../language/language-provider.tsx'
import { Verbatim } from '../language/verbatim.tsx'
import { removePart, typedEntries } from '../state/removals.ts'
import { useFormTools } from '../state/use-store.ts'
import { useField } from './field-context.ts'
import { removeAndFocusNotice } from './removed-notice.tsx'

/** For `additionalProperties` and `patternProperties`: the citizen names an entry, and is then asked for its answer. */
export function AddExtra() {
  const { pointer, spec } = useField().question
  const { store, idOf } = useFormTools()
  const { t } = useTranslator()
  const [name, setName] = useState('')
  const [isRefused, setRefused] = useState(false)
  const id = `${idOf(pointer)}-extra`

  function add() {
    const key = cleanText(name)
    const exists = store.evaluation.questions.has(childPointer(pointer, key))
    const isUsable =
      key !== '' &&
      !key.startsWith('__') &&
      takesExtra(spec.nodes, key) &&
      !spec.nodes.some((node) => possibleNames(node).has(key))
    setRefused(!exists && !isUsable)
    if (!exists && !isUsable) return
    setName('')
    const entries = typedEntries(store.evaluation.questions.get(pointer))
    if (!exists) flushSync(() => store.answer(pointer, Object.fromEntries([...entries, [key, null]])))
    focusQuestion(idOf(childPointer(pointer, key)))
  }
  function addOnEnter(event: KeyboardEvent) {
    if (event.key !== 'Enter') return
    event.preventDefault()
    add()
  }
  return (
    <div className="dx-question" data-extra="">
      <label className="dx-label" htmlFor={id}>
        {t('extra.name')} <span className="dx-optional">{t('optional')}</span>
      </label>
      {isRefused && (
        <p className="dx-error" id={`${id}-error`} role="alert">
          {t('extra.refused')}
        </p>
      )}
      <div className="dx-actions">
        <input
          id={id}
          className="dx-input dx-medium"
          dir={name ? 'auto' : undefined}
          value={name}
          aria-describedby={isRefused ? `${id}-error` : undefined}
          onChange={(event) => setName(event.target.value)}
          onKeyDown={addOnEnter}
        />
        <button type="button" className="dx-button dx-secondary" data-action="add-extra" onClick={add}>
          {t('extra.add')}
        </button>
      </div>
    </div>
  )
}

export function RemoveExtra({ pointer }: { pointer: string }) {
  const { store, idOf } = useFormTools()
  const { t } = useTranslator()
  const remove = () => removeAndFocusNotice(idOf(parentPointer(pointer)), () => removePart(store, pointer))
  return (
    <p className="dx-row-actions">
      <button type="button" className="dx-link" data-action="remove" onClick={remove}>
        {t('remove')} <Verbatim text={pointerKeys(pointer).at(-1) ?? ''} />
      </button>
    </p>
  )
}
