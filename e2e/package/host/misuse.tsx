// A type that failed to resolve would be `any`, and accept all of these.
import { checkSchema, compileForm } from 'daxwaz/core'
import { SchemaForm } from 'daxwaz/react'
import { fillForm, serveMocks } from 'daxwaz/testing'

// @ts-expect-error -- no such language
compileForm({}).validate({}, { language: 'de' })
// @ts-expect-error -- a finding has no line
console.log(checkSchema({})[0]?.line)
// @ts-expect-error -- no such language
console.log(<SchemaForm schema={{}} language="de" onSubmit={() => {}} />)
// @ts-expect-error -- not a Playwright page
await fillForm('page', {})
// @ts-expect-error -- no such option
await serveMocks({ colour: 'red' })
