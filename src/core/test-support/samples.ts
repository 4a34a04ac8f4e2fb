import fs from 'node:fs'
import { listFiles, listNamesIn } from '../lists/list-files.ts'
import { memoised } from '../memoised.ts'
import { readForm } from '../read-form.ts'
import { Attempt } from '../samples/attempt.ts'
import { repair } from '../samples/repair.ts'
import { sampleAnswers } from '../samples/sample-answers.ts'
import { Workbench } from '../samples/workbench.ts'

const listsOf = (form) =>
  Object.fromEntries(
    listNamesIn(form).flatMap((name) =>
      [listFiles(fs, 'public/forms')(name)].flatMap((file) => (file ? [[name, file.content]] : [])),
    ),
  )

/** For an example or a real schema. */
export const samplesOf = memoised((form) => sampleAnswers(form, { lists: listsOf(form) }))

/** One filling-in, at a small part of the cost of all samples: the least answers, or as many as come easily. */
export function quickAnswers(form, { isLeast }) {
  const read = readForm(form, { lists: listsOf(form) })
  const bench = new Workbench(read, { now: new Date(), context: 'create', lists: read.options.lists })
  const attempt = new Attempt(bench, { isLeast, wanted: new Set() })
  const filled = attempt.complete()
  return (isLeast ? repair(bench, attempt, filled, undefined) : filled).page.answers
}
