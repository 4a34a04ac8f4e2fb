import { checkSource, tryReading, type PlacedProblem } from '../../core/check/check-source.ts'
import { readForm, type Form } from '../../core/questions/evaluate.ts'
import type { Source } from '../../core/source/read-source.ts'
import type { TextChange } from '../editor/json-edits.ts'

export interface Problem extends PlacedProblem {
  fix?: { label: string; change: TextChange }
}

/** All that the studio knows of one version of the text. */
export interface Analysis {
  text: string
  /** Absent while the JSON is broken. */
  source?: Source
  problems: Problem[]
  /** The latest version that could be shown as a form. */
  preview?: { text: string; form: Form }
  isPreviewStale: boolean
}

export function analyse(text: string, before?: Analysis): Analysis {
  const read = tryReading(text)
  if ('problem' in read) return { text, problems: [read.problem], preview: before?.preview, isPreviewStale: true }

  const { source } = read
  const problems = checkSource(source).map((problem) => ({ ...problem, fix: fixFor(problem, text) }))
  const form = readForm(source.value)
  const isPreviewStale = form.schema.faults.length > 0
  return { text, source, problems, preview: isPreviewStale ? before?.preview : { text, form }, isPreviewStale }
}

const FIRST_STRING = /^"(?:[^"\\]|\\.)*"/
const NAME = /^"(?:[^"\\]|\\.)*"\s*:\s*/

/** A problem's mark covers a name, a value or both; its correction replaces one of the two. */
function fixFor({ correction, offset, length }: PlacedProblem, text: string): Problem['fix'] {
  if (!correction) return undefined
  const marked = text.slice(offset, offset + length)
  const start = 'key' in correction ? 0 : (NAME.exec(marked)?.[0].length ?? 0)
  const old = FIRST_STRING.exec(marked.slice(start))?.[0]
  if (old === undefined) return undefined
  const insert = JSON.stringify('key' in correction ? correction.key : correction.value)
  return { label: `Change to ${insert}`, change: { from: offset + start, to: offset + start + old.length, insert } }
}
