import { useMemo } from 'react'
import {
  DEFAULT_LANGUAGE,
  describeFaults,
  LANGUAGE_INFO,
  readForm,
  type Form,
  type FormOptions,
} from '../core/runtime.ts'
import { translator } from '../locales/catalogue.ts'
import { HostedFlow, type HostedFlowProps } from './hosted-flow.tsx'
import { serializeForm } from './rjsf/host/inline-components.ts'
import { useHostedStore, type HostedStoreProps } from './state/use-hosted-store.ts'
import { useSameLists } from './state/use-same-lists.ts'

export interface SchemaFormProps extends FormOptions, HostedStoreProps, HostedFlowProps {
  /** A JSON Schema, or `{ schema, uiSchema }`. Another one keeps the answers. */
  schema: object
  uiSchema?: object
}

/** A JSON Schema as a form, with its steps and review page. It makes no request and knows no route. */
export function SchemaForm(props: SchemaFormProps) {
  const { schema, uiSchema, language = DEFAULT_LANGUAGE, timeZone, ignoreRestrictionErrors } = props
  // By content, so that a schema written inline in a host's JSX is not compiled again on every render.
  const inline = useMemo(() => serializeForm(uiSchema ? { schema, uiSchema } : schema), [schema, uiSchema])
  const { source } = inline
  const widgets = useMemo(() => ({ ...props.widgets, ...inline.widgets }), [props.widgets, inline])
  const fields = useMemo(() => ({ ...props.fields, ...inline.fields }), [props.fields, inline])
  const lists = useSameLists(props.lists)
  const form = useMemo(
    () => readForm(JSON.parse(source ?? 'null'), { lists, timeZone, ignoreRestrictionErrors }),
    [source, lists, timeZone, ignoreRestrictionErrors],
  )
  if (form.schema.faults.length === 0) return <ReadableForm {...props} form={form} widgets={widgets} fields={fields} />

  const { tag, dir } = LANGUAGE_INFO[language]
  return (
    <div className="dx" lang={tag} dir={dir}>
      <div className="dx-summary" role="alert">
        <h2>{translator(language)('broken')}</h2>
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
  return <HostedFlow {...props} store={useHostedStore(form, props)} />
}
