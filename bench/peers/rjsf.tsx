import Form from '@rjsf/core'
import validator from '@rjsf/validator-ajv8'
import { generatedSchema } from '../generated-form.ts'
import { fields, mount, report } from './mount.ts'

mount(<Form schema={generatedSchema(fields)} validator={validator} onChange={({ formData }) => report(formData)} />)
