import { descriptionId, errorId, helpId, type Registry } from '@rjsf/utils'
import { memo, useContext, useMemo, useSyncExternalStore } from 'react'
import { pointerKeys, questionLabel, readLabels, uiOption } from '../../core/runtime.ts'
import { FieldContext } from '../fields/field-context.ts'
import { useMessageContext } from '../language/use-message-context.ts'
import { errorText } from '../language/wording.ts'
import { useFormTools } from '../state/use-store.ts'
import { watchView } from '../state/watch-view.ts'
import { findWidget } from '../widgets/find-widget.ts'
import { usualDrawing } from './drawing.ts'
import { ChangeContext, HostContext } from './host-context.ts'
import { plainSchema } from './plain-schema.ts'

interface Props {
  pointer: string
  registry: Registry
  /** Inherited from the group around it. */
  readonly?: boolean
}

/** Hands one question to RJSF, and listens to the store for that question alone. */
export const QuestionView = memo(function QuestionView({ pointer, registry, readonly }: Props) {
  const { store, idOf } = useFormTools()
  const messageContext = useMessageContext()
  const host = useContext(HostContext)
  const hostChange = useContext(ChangeContext)
  const { read, subscribe, fieldPathId, onChange, onBlur } = useMemo(() => {
    const [$id, path] = [idOf(pointer), pointerKeys(pointer)]
    return {
      ...watchView(store, pointer),
      fieldPathId: { $id, path },
      onChange: (typed: unknown) =>
        hostChange ? hostChange(typed, path, undefined, $id) : store.answer(pointer, typed ?? ''),
      onBlur: () => store.leave(pointer),
    }
  }, [store, idOf, pointer, hostChange])
  const view = useSyncExternalStore(subscribe, read, read)
  const id = fieldPathId.$id
  if (!view) return null

  const { question, error } = view
  const { SchemaField } = registry.fields
  // A verified or computed answer is text, which no widget draws.
  const definition = question.isLocked ? undefined : findWidget(question, view.link?.choices ?? question.spec.choices)
  const usual = usualDrawing(question, definition)
  const { field, widget, labelStyle } = (!question.isLocked && host?.override(usual, question, definition)) || usual
  const ruleHint = definition?.hint?.(view, messageContext, store) ?? ''
  const message = error && errorText(error, messageContext)
  const describedBy = [
    Boolean(question.spec.guidance) && `${id}-guidance`,
    (question.hints ?? ruleHint) && descriptionId(id),
    readLabels(uiOption(question.ui, 'help')) && helpId(id),
    view.returned && `${id}-returned`,
    view.cleared && `${id}-cleared`,
    message && errorId(id),
  ]
  const uiSchema = {
    'ui:field': field,
    'ui:widget': widget,
    'ui:title': questionLabel(question, messageContext),
  }
  return (
    SchemaField && (
      <FieldContext.Provider
        value={{ ...view, ruleHint, labelStyle, describedBy: describedBy.filter(Boolean).join(' ') || undefined }}
      >
        <SchemaField
          name={question.name}
          schema={plainSchema(question.spec)}
          uiSchema={uiSchema}
          fieldPathId={fieldPathId}
          formData={view.parts ? undefined : question.typed}
          errorSchema={message ? ({ __errors: [message] } as never) : undefined}
          required={!view.optional}
          readonly={readonly || view.locked}
          registry={registry}
          onChange={onChange}
          onBlur={onBlur}
          onFocus={ignoreFocus}
        />
      </FieldContext.Provider>
    )
  )
})

function ignoreFocus(): void {
  // RJSF's widgets call this, and nothing here depends on it.
}
