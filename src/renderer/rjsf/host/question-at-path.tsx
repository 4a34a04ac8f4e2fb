import type { FieldProps } from '@rjsf/utils'
import { createContext, useCallback, useContext, useLayoutEffect, useRef } from 'react'
import { childPointer, pointerKeys, type Step } from '../../../core/runtime.ts'
import { FieldContext, useField } from '../../fields/field-context.ts'
import { StepContext } from '../../fields/step-context.ts'
import { isDrawn } from '../../state/field-view.ts'
import type { FormStore } from '../../state/form-store.ts'
import { useFormTools, useStoreValue } from '../../state/use-store.ts'
import { usualDrawing } from '../drawing.ts'
import { ChangeContext } from '../host-context.ts'
import { QuestionView } from '../question-view.tsx'

/** The props that the nearest field of a host would have had, had it been ours. */
export const OwnPropsContext = createContext<FieldProps | undefined>(undefined)

/** A field for the whole form is drawn on every step, but asks only that step's questions. */
export function isOnStep({ evaluation }: FormStore, step: Step | undefined, pointer: string): boolean {
  return evaluation.root.kind !== 'group' || !step || step.names.includes(pointerKeys(pointer)[0] ?? '')
}

/**
 * What a host's field finds in the registry as `SchemaField`, `ObjectField` and the like. It draws the question at the
 * path that it is given, as the core has it: so a question that does not apply is not drawn.
 */
export function QuestionAtPath({ fieldPathId, onChange, readonly }: FieldProps) {
  const { store } = useFormTools()
  const field = useField()
  const ownProps = useContext(OwnPropsContext)
  const step = useContext(StepContext)
  const pointer = childPointer('', ...fieldPathId.path)
  const isAsked = useStoreValue(
    store,
    () => {
      const question = store.evaluation.questions.get(pointer)
      return question !== undefined && isDrawn(store, question)
    },
    Object.is,
  )
  // Hosts write `onChange` inline, and a new one would have every question inside read its view afresh.
  const latest = useRef(onChange)
  useLayoutEffect(() => void (latest.current = onChange))
  const stableChange = useCallback<FieldProps['onChange']>((...change) => latest.current(...change), [])
  if (!ownProps) return null

  const { registry, uiSchema } = ownProps
  const { question } = field
  if (pointer !== question.pointer) {
    if (!isAsked || !isOnStep(store, step, pointer)) return null
    return (
      <ChangeContext.Provider value={stableChange}>
        <QuestionView pointer={pointer} registry={registry} readonly={readonly || ownProps.readonly} />
      </ChangeContext.Provider>
    )
  }
  const UsualField = registry.fields[uiSchema?.['ui:widget'] ? 'AnswerField' : usualDrawing(question, undefined).field]
  return (
    UsualField && (
      <ChangeContext.Provider value={stableChange}>
        {/* Its choosers are drawn already. */}
        <FieldContext.Provider value={{ ...field, question: { ...question, shapes: [] } }}>
          <UsualField {...ownProps} onChange={stableChange} />
        </FieldContext.Provider>
      </ChangeContext.Provider>
    )
  )
}
