import { checkSchema, compileForm } from 'daxwaz/core'
import { SchemaForm } from 'daxwaz/react'
import { serveMocks } from 'daxwaz/testing'
import { readFileSync } from 'node:fs'
import { createElement } from 'react'
import { renderToString } from 'react-dom/server'

const schema = JSON.parse(readFileSync('forms/visit.json', 'utf8'))
const html = renderToString(createElement(SchemaForm, { schema, onSubmit() {} }))
const mocks = await serveMocks()
const { status } = await fetch(`${mocks.url}/forms/passport`)
await mocks.close()

console.log(
  JSON.stringify({
    findings: checkSchema(schema).map(({ code }) => code),
    answers: compileForm(schema).validate({ name: ' Shilan ', guests: '٣٥' }).answers,
    fields: Array.from(html.matchAll(/data-field="(\/[^"]*)"/g), ([, pointer]) => pointer),
    status,
  }),
)
