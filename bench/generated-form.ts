// The one form that every page of the benchmark shows. Peer pages bundle this file, so it imports nothing.

export interface Field {
  name: string
  kind: 'text' | 'integer' | 'choice' | 'date' | 'boolean'
  title: string
  required?: boolean
  /** Asked only while this boolean of the same group is true. */
  askedIf?: string
}

export const CHOICES = ['erbil', 'sulaymaniyah', 'duhok', 'halabja']

export const GROUP: Field[] = [
  { name: 'name', kind: 'text', title: 'ناو', required: true },
  { name: 'street', kind: 'text', title: 'شەقام', required: true },
  { name: 'quarter', kind: 'text', title: 'گەڕەک' },
  { name: 'job', kind: 'text', title: 'پیشە' },
  { name: 'age', kind: 'integer', title: 'تەمەن' },
  { name: 'rooms', kind: 'integer', title: 'ژمارەی ژوورەکان' },
  { name: 'city', kind: 'choice', title: 'شار' },
  { name: 'since', kind: 'date', title: 'ڕێکەوت' },
  { name: 'rents', kind: 'boolean', title: 'کرێچی' },
  { name: 'landlord', kind: 'text', title: 'خاوەن ماڵ', askedIf: 'rents' },
]

export function groupNames(fields: number): string[] {
  return Array.from({ length: fields / GROUP.length }, (_, index) => `g${index}`)
}

/** The keywords that put a text on a node: `title` for the peers, `__labels` for Daxwaz. */
export type Titled = (text: string) => object

const TYPES = {
  text: { type: 'string' },
  integer: { type: 'integer', minimum: 0 },
  choice: { type: 'string', enum: CHOICES },
  date: { type: 'string', format: 'date' },
  boolean: { type: 'boolean' },
}

export function propertiesOf(fields: Field[], titled: Titled): Record<string, object> {
  return Object.fromEntries(fields.map(({ name, kind, title }) => [name, { ...TYPES[kind], ...titled(title) }]))
}

export function generatedSchema(fields: number, titled: Titled = (title) => ({ title })) {
  const group = (name: string) => ({
    type: 'object',
    ...titled(name),
    required: GROUP.filter((field) => field.required).map((field) => field.name),
    properties: propertiesOf(
      GROUP.filter((field) => !field.askedIf),
      titled,
    ),
    if: { required: ['rents'], properties: { rents: { const: true } } },
    then: {
      properties: propertiesOf(
        GROUP.filter((field) => field.askedIf),
        titled,
      ),
    },
  })
  const names = groupNames(fields)
  const properties = Object.fromEntries(names.map((name) => [name, group(name)]))
  return { type: 'object' as const, ...titled('فۆرم'), required: names, properties }
}
