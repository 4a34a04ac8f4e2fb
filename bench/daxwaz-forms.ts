import { generatedSchema, GROUP, groupNames, propertiesOf } from './generated-form.ts'

const labels = (text: string) => ({ ckb: text, ar: text, en: text })
const labelled = (text: string) => ({ __metadata: { __labels: labels(text) } })

export const longForm = (fields: number) => generatedSchema(fields, labelled)

export function longAnswers(fields: number) {
  const group = {
    name: 'ئازاد',
    street: '60',
    age: '٣٥',
    city: 'erbil',
    since: '21/3/1990',
    rents: true,
    landlord: 'نەوزاد',
  }
  return Object.fromEntries(groupNames(fields).map((name) => [name, { ...group }]))
}

/** Rows of five fields, so that 100 of them are as many as the long form has. Their names feed an `__enumFrom`. */
export function rowsForm() {
  const fields = GROUP.filter(({ name }) => ['name', 'street', 'age', 'city', 'since'].includes(name))
  const row = { type: 'object', ...labelled('کەس'), required: ['name'], properties: propertiesOf(fields, labelled) }
  return {
    type: 'object',
    ...labelled('خێزان'),
    properties: {
      people: { type: 'array', ...labelled('کەسەکان'), items: row },
      contact: { type: 'string', __metadata: { __labels: labels('پەیوەندی'), __enumFrom: ['people.name'] } },
    },
  }
}

export function rowsAnswers(rows: number) {
  const people = Array.from({ length: rows }, (_, index) => ({ name: `کەس ${index}`, age: '30', since: '1990-03-21' }))
  return { people, contact: 'کەس 0' }
}

/** The same rows, each with a cost that is computed from its `age`, and under them a total that a rule limits. */
export function totalForm() {
  const computed = (title: string, directives: object) => ({
    type: 'number',
    __metadata: { __labels: labels(title), ...directives },
  })
  const form = rowsForm()
  const { people } = form.properties
  const cost = computed('تێچوو', { __compute: 'round(age * 1.15, 2)' })
  const limit = { must: 'self < 1000000000000', message: labels('زۆرە') }
  return {
    ...form,
    properties: {
      people: { ...people, items: { ...people.items, properties: { ...people.items.properties, cost } } },
      total: computed('کۆ', { __compute: 'sum(people.cost)', __rules: [limit] }),
    },
  }
}
