import {
  errorId,
  ErrorSchemaBuilder,
  type Field,
  type FieldPathList,
  type FieldProps,
  type Registry,
  type RJSFSchema,
} from '@rjsf/utils'
import { useContext, useLayoutEffect, useMemo, useState } from 'react'
import {
  childPointer,
  isWithin,
  memoised,
  parentPointer,
  pointerKeys,
  questionLabel,
  sameJson,
  type Question,
} from '../../../core/runtime.ts'
import { useField } from '../../fields/field-context.ts'
import { ShapeChooser } from '../../fields/shape-chooser.tsx'
import { StepContext } from '../../fields/step-context.ts'
import { useMessageContext } from '../../language/use-message-context.ts'
import { errorText, type FormMessageContext } from '../../language/wording.ts'
import { flaggedErrors } from '../../state/field-errors.ts'
import type { FormStore } from '../../state/form-store.ts'
import { useFormTools, useStoreValue } from '../../state/use-store.ts'
import { ChangeContext } from '../host-context.ts'
import { plainSchema } from '../plain-schema.ts'
import { formDataOf, typedFrom, withValueAt } from './form-data.ts'
import { isOnStep, OwnPropsContext, QuestionAtPath } from './question-at-path.tsx'

/** RJSF's field for each type. */
export const STOCK_FIELDS = {
  object: 'ObjectField',
  array: 'ArrayField',
  string: 'StringField',
  number: 'NumberField',
  integer: 'NumberField',
  boolean: 'BooleanField',
}

/** With the properties that apply just now, each titled in the page's language. */
function schemaOf(question: Question, messageContext: FormMessageContext): RJSFSchema {
  const { kind, spec, children } = question
  const partSchema = (child: Question) => ({
    ...schemaOf(child, messageContext),
    title: questionLabel(child, messageContext),
  })
  if (kind === 'list') return { ...plainSchema(spec), items: children[0] ? schemaOf(children[0], messageContext) : {} }
  if (kind !== 'group') return plainSchema(spec)
  return {
    ...plainSchema(spec),
    properties: Object.fromEntries(children.map((child) => [child.name, partSchema(child)])),
    required: children.filter(({ requiredBy }) => requiredBy).map(({ name }) => name),
  }
}

/** A path may lead into an answer, or to a row that is not there yet, so it is written through the nearest question. */
function write(store: FormStore, pointer: string, value: unknown): void {
  const { questions } = store.evaluation
  let nearest = pointer
  while (nearest !== '' && !questions.has(nearest)) nearest = parentPointer(nearest)
  const question = questions.get(nearest)
  if (!question) return
  const data = withValueAt(formDataOf(question), pointerKeys(pointer.slice(nearest.length)), value)
  store.answer(nearest, typedFrom(question, data))
}

const registryForHost = memoised((registry: Registry): Registry => {
  const names = ['SchemaField', ...Object.values(STOCK_FIELDS)]
  return {
    ...registry,
    fields: { ...registry.fields, ...Object.fromEntries(names.map((name) => [name, QuestionAtPath])) },
  }
})

/** The errors of the questions that a field asks with its own controls, which have no frame to show them. */
function UnframedErrors({ errors }: { errors: { pointer: string; message: string }[] }) {
  const { idOf } = useFormTools()
  const [unframed, setUnframed] = useState<typeof errors>([])
  useLayoutEffect(
    () => setUnframed(errors.filter(({ pointer }) => !document.getElementById(`${idOf(pointer)}-question`))),
    [errors, idOf],
  )
  return unframed.map(({ pointer, message }) => (
    <p key={pointer} className="dx-error" id={errorId(idOf(pointer))}>
      {message}
    </p>
  ))
}

/** Gives a host's field the props that RJSF's manual promises it. Unlike ours, it hears every change inside it. */
export const hostField = memoised((HostField: Field): Field => {
  return function HostFieldAdapter(props: FieldProps) {
    const { store } = useFormTools()
    const messageContext = useMessageContext()
    const outerChange = useContext(ChangeContext)
    const step = useContext(StepContext)
    const { question, parts } = useField()
    const { pointer } = question
    const read = () => {
      const current = store.evaluation.questions.get(pointer) ?? question
      return { formData: formDataOf(current), schema: schemaOf(current, messageContext) }
    }
    const { formData, schema } = useStoreValue(store, read, sameJson)
    const isInside = (other: string) => other !== pointer && isWithin(other, pointer) && isOnStep(store, step, other)
    const errors = useStoreValue(
      store,
      () =>
        flaggedErrors(store, isInside).map((error) => ({
          pointer: error.pointer,
          message: errorText(error, messageContext),
        })),
      sameJson,
    )
    const errorSchema = useMemo(() => {
      const builder = new ErrorSchemaBuilder()
      for (const error of errors) builder.addErrors(error.message, pointerKeys(error.pointer.slice(pointer.length)))
      return builder.ErrorSchema
    }, [errors, pointer])

    // With no path, RJSF would put the value in place of all the answers.
    const onChange = (value: unknown, given?: FieldPathList) => {
      const path = given?.length ? given : props.fieldPathId.path
      if (outerChange) outerChange(value, path)
      else write(store, childPointer('', ...path), value)
    }
    return (
      <OwnPropsContext.Provider value={props}>
        <UnframedErrors errors={errors} />
        {parts &&
          question.shapes.map((choice) => (
            <ShapeChooser key={choice.union} choice={choice} readonly={props.readonly} />
          ))}
        <HostField
          {...props}
          schema={schema}
          uiSchema={question.ui}
          formData={formData}
          errorSchema={errorSchema}
          registry={registryForHost(props.registry)}
          onChange={onChange}
        />
      </OwnPropsContext.Provider>
    )
  }
})
