import Form from '@rjsf/core'
import type { FieldProps, RegistryWidgetsType, ValidatorType } from '@rjsf/utils'
import { createContext, memo, useContext, useMemo, type ReactNode } from 'react'
import { WIDGETS } from '../widgets/widgets.ts'
import { AnswerField } from './answer-field.tsx'
import { GroupField } from './group-field.tsx'
import { ListField } from './list-field.tsx'
import { QuestionView } from './question-view.tsx'
import { TEMPLATES } from './templates.tsx'

/** What follows the questions inside the `<form>`. As `Form`'s children it would have RJSF start over on each change. */
export const FormFooterContext = createContext<ReactNode>(null)

function Footer() {
  return useContext(FormFooterContext)
}

function RootField({ registry }: FieldProps) {
  return <QuestionView pointer="" registry={registry} />
}

function decidedByCore(): never {
  throw new Error('RJSF is given no conditions and no answers to validate: the core decides both')
}

const VALIDATOR: ValidatorType = {
  isValid: decidedByCore,
  validateFormData: decidedByCore,
  rawValidation: decidedByCore,
}
const FIELDS = { RootField, AnswerField, GroupField, ListField }
const SCHEMA = { type: 'object' } as const
const UI_SCHEMA = { 'ui:field': 'RootField' }

interface Props {
  widgets?: RegistryWidgetsType
  onSubmit(): void
}

/** RJSF's `Form`, with our templates, fields and widgets. Its props never change while the citizen types. */
export const QuestionsForm = memo(function QuestionsForm({ widgets, onSubmit }: Props) {
  const allWidgets = useMemo(() => ({ ...WIDGETS, ...widgets }), [widgets])
  return (
    <Form
      className="dx-questions"
      schema={SCHEMA}
      uiSchema={UI_SCHEMA}
      fields={FIELDS}
      templates={TEMPLATES}
      widgets={allWidgets}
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
