import { itFinds, itPasses } from '../test-support/expect-cases.ts'
import { form, text } from '../test-support/forms.ts'

const question = { type: 'text', name: 'a' }

itFinds(
  [
    [{ title: 'Visit', pages: [{ elements: [question] }] }, 'SurveyJS'],
    [{ elements: [question] }, 'SurveyJS'],
    [{ openapi: '3.1.0', components: { schemas: {} } }, 'OpenAPI'],
    [{ swagger: 2, definitions: { a: text() } }, 'OpenAPI'],
    [{ name: { 'ui:widget': 'textarea' } }, 'uiSchema'],
    [{ 'ui:order': ['a'], items: { 'ui:title': 'A' } }, 'uiSchema'],
    [{ uiSchema: { a: { 'ui:help': 'A' } } }, 'uiSchema'],
    [{ type: 'VerticalLayout', elements: [{ type: 'Control', scope: '#/properties/a' }] }, 'JSON Forms'],
    [{ type: 'form', properties: {}, components: [{ type: 'textfield', key: 'a' }] }, 'Form.io'],
    [{ survey: [question], choices: [] }, 'XLSForm'],
    [{ type: 'survey', name: 'data', children: [question] }, 'XLSForm'],
    [{ name: 'Shilan', age: 30 }, 'plain data'],
    [{ id: 7, title: 'Mrs', type: 'resident', items: [{ count: 1 }], address: { city: 'Koya' } }, 'plain data'],
  ].map(([document, name]) => [JSON.stringify(document), document, 'error foreign_format ', name]),
)

itFinds([['one inside a wrapper', { schema: { elements: [question] } }, 'error foreign_format /schema', 'SurveyJS']])

itPasses([
  ['questions named as other formats name things', form({ pages: text(), openapi: text(), components: text() })],
  ['a schema with no type', { properties: { survey: text() } }],
  ['a schema of one answer', { title: 'Name', maxLength: 3 }],
  ['an empty schema', {}],
])
