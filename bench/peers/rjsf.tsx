import Form from '@rjsf/core'
import validator from '@rjsf/validator-ajv8'
import { generatedSchema } from '../generated-form.ts'
import { fields, mount, report } from './mount.ts'

// Its own errors, as the others show, and not the browser's bubble.
mount(
  <Form
    schema={generatedSchema(fields)}
    validator={validator}
    noHtml5Validate
    onChange={({ formData }) => report(formData)}
  />,
)
