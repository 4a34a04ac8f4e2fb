import Form from '@rjsf/core'
import type { FieldProps, ValidatorType } from '@rjsf/utils'
import { createContext, memo, useContext, useMemo, type ReactNode } from 'react'
import { ID_SEPARATOR } from '../state/question-id.ts'
import { useFormTools } from '../state/use-store.ts'
import { WIDGETS } from '../widgets/find-widget.ts'
import { HostContext } from './host-context.ts'
import { AnswerField } from './answer-field.tsx'
import { LazyComputedField } from '../fields/computed/lazy-computed-field.ts'
import { GroupField } from '../fields/group-field.tsx'
import { LazyListField } from '../fields/lazy-fields.ts'
import { QuestionView } from './question-view.tsx'
import { TEMPLATES } from './templates.tsx'

/** What follows the questions inside the `<form>`. As `Form`'s children it would have RJSF start over on each change. */
export const FormFooterContext = createContext<ReactNode>(null)

function Footer() {
  return useContext(FormFooterContext)
}

function RootField({ registry, uiSchema }: FieldProps) {
  return <QuestionView pointer={String(uiSchema?.['ui:pointer'])} registry={registry} />
}

function decidedByCore(): never {
  throw new Error('RJSF is given no conditions and no answers to validate: the core decides both')
}

const VALIDATOR: ValidatorType = {
  isValid: decidedByCore,
  validateFormData: decidedByCore,
  rawValidation: decidedByCore,
}
const FIELDS = { RootField, ComputedField: LazyComputedField, AnswerField, GroupField, ListField: LazyListField }
const OWN_WIDGETS = Object.fromEntries(WIDGETS.map(({ name, component }) => [name, component]))
const SCHEMA = { type: 'object' } as const

interface Props {
  /** The question that fills the page: the root, unless a row has the page to itself. */
  pointer?: string
  onSubmit(): void
}

/** RJSF's `Form`, with our templates, fields and widgets. Its props never change while the citizen types. */
export const QuestionsForm = memo(function QuestionsForm({ pointer = '', onSubmit }: Props) {
  const { idOf } = useFormTools()
  const host = useContext(HostContext)
  const uiSchema = useMemo(() => ({ 'ui:field': 'RootField', 'ui:pointer': pointer }), [pointer])
  const registry = useMemo(
    () => ({
      widgets: { ...OWN_WIDGETS, ...host?.widgets },
      fields: { ...host?.fields, ...FIELDS },
      // Ours come last: they keep each question's label, error and link from the summary.
      templates: { ...host?.templates, ...TEMPLATES },
      formContext: host?.formContext,
    }),
    [host],
  )
  return (
    <Form
      className="dx-questions"
      schema={SCHEMA}
      uiSchema={uiSchema}
      {...registry}
      idPrefix={idOf('')}
      idSeparator={ID_SEPARATOR}
      validator={VALIDATOR}
      experimental_componentUpdateStrategy="shallow"
      showErrorList={false}
      noValidate
      noHtml5Validate
      // On a shared device the browser must not offer one person’s answers to the next.
      autoComplete="off"
      onSubmit={onSubmit}
    >
      <Footer />
    </Form>
  )
})
