import { listNamesIn, type Form, type FormOptions, type Lists } from '../../core/tooling.ts'
import { exampleList } from '../preview/example-lists.ts'

/** With the lists that the preview offers, which otherwise reach it only through a simulated service. */
export function optionsWithLists({ document, options }: Form): FormOptions {
  const lists: Lists = { ...options.lists }
  for (const name of listNamesIn(document)) {
    const rows = exampleList(name)
    if (rows) lists[name] = rows
  }
  return { ...options, lists }
}
