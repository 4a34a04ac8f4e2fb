import { useMemo } from 'react'
import type { FormOptions } from '../core/form.ts'
import { DEFAULT_LANGUAGE, LANGUAGE_INFO } from '../core/languages.ts'
import { readForm, type Form } from '../core/questions/evaluate.ts'
import { describeFaults } from '../core/schema/findings.ts'
import { HostedFlow, type HostedFlowProps } from './hosted-flow.tsx'
import { CATALOGUES } from './locales/all.ts'
import { useHostedSession, type HostedSessionProps } from './session/use-hosted-session.ts'

export interface SchemaFormProps extends FormOptions, HostedSessionProps, HostedFlowProps {
  /** A JSON Schema, or `{ schema, uiSchema }`. Another one keeps the answers. */
  schema: object
  uiSchema?: object
}

/** A JSON Schema as a form, with its steps and review page. It makes no request and knows no route. */
export function SchemaForm(props: SchemaFormProps) {
  const { schema, uiSchema, language = DEFAULT_LANGUAGE, timeZone, ignoreRestrictionErrors } = props
  // By content, so that a schema written inline in a host's JSX is not compiled again on every render.
  const source = useMemo(() => JSON.stringify(uiSchema ? { schema, uiSchema } : schema), [schema, uiSchema])
  const form = useMemo(
    () => readForm(JSON.parse(source ?? 'null'), { timeZone, ignoreRestrictionErrors }),
    [source, timeZone, ignoreRestrictionErrors],
  )
  if (form.schema.faults.length === 0) return <ReadableForm {...props} form={form} />

  const { tag, dir } = LANGUAGE_INFO[language]
  return (
    <div className="dx" lang={tag} dir={dir}>
      <div className="dx-summary" role="alert">
        <h2>{CATALOGUES[language].broken}</h2>
        <ul lang="en" dir="ltr">
          {describeFaults(form.schema.faults, form.document.schema).map(({ pointer, message }) => (
            <li key={pointer}>
              {pointer}: {message}
            </li>
          ))}
        </ul>
      </div>
    </div>
  )
}

function ReadableForm({ form, ...props }: SchemaFormProps & { form: Form }) {
  return <HostedFlow {...props} session={useHostedSession(form, props)} />
}
