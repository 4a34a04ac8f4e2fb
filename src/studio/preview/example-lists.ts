import { readList, type ListRow } from '../../core/tooling.ts'

const FILES = import.meta.glob<string>('../../../public/forms/lists/*.csv', {
  query: '?raw',
  import: 'default',
  eager: true,
})

/** The rows of a list that is kept beside the example forms. */
export function exampleList(name: unknown): ListRow[] | undefined {
  const text = typeof name === 'string' ? FILES[`../../../public/forms/lists/${name}.csv`] : undefined
  return text === undefined ? undefined : readList(new TextEncoder().encode(text))
}
