import { useState, type KeyboardEvent } from 'react'
import { flushSync } from 'react-dom'
import { isRecord } from '../../core/json.ts'
import { isolate } from '../../core/labels.ts'
import { childPointer, parentPointer, pointerKeys } from '../../core/pointer.ts'
import { takesExtra } from '../../core/questions/group-members.ts'
import { possibleNames } from '../../core/schema/closure.ts'
import { cleanText } from '../../core/text/clean-text.ts'
import { focusQuestion } from '../flow/focus.ts'
import { useWords } from '../language/language-provider.tsx'
import type { FormSession } from '../session/form-session.ts'
import { useFormTools } from '../session/use-session.ts'
import { useAsked } from './question-context.ts'

function typedEntries(session: FormSession, group: string): [string, unknown][] {
  const typed = session.evaluation.questions.get(group)?.typed
  return isRecord(typed) ? Object.entries(typed) : []
}

/** For `additionalProperties` and `patternProperties`: the citizen names an entry, and is then asked for its answer. */
export function AddExtra() {
  const { pointer, spec } = useAsked().question
  const { session, idOf } = useFormTools()
  const { t } = useWords()
  const [name, setName] = useState('')
  const [isRefused, setRefused] = useState(false)
  const id = `${idOf(pointer)}-extra`

  function add() {
    const key = cleanText(name)
    const exists = session.evaluation.questions.has(childPointer(pointer, key))
    const isUsable =
      key !== '' &&
      !key.startsWith('__') &&
      takesExtra(spec.rules, key) &&
      !spec.rules.some((rule) => possibleNames(rule).has(key))
    setRefused(!exists && !isUsable)
    if (!exists && !isUsable) return
    setName('')
    if (!exists)
      flushSync(() => session.answer(pointer, Object.fromEntries([...typedEntries(session, pointer), [key, null]])))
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
  const { session, idOf, announce } = useFormTools()
  const { t, language } = useWords()
  const [group, name = ''] = [parentPointer(pointer), pointerKeys(pointer).at(-1)]
  const label = isolate(name, language)
  function remove() {
    session.answer(group, Object.fromEntries(typedEntries(session, group).filter(([key]) => key !== name)))
    announce(t('removed', { label }))
    document.getElementById(`${idOf(group)}-extra`)?.focus()
  }
  return (
    <p className="dx-row-actions">
      <button type="button" className="dx-link" data-action="remove" onClick={remove}>
        {t('remove')} {label}
      </button>
    </p>
  )
}
