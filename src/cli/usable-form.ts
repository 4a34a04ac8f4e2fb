import { readForm, type Form, type Lists } from '../core/tooling.ts'
import { checkFile, counted, holdsTests, type Report } from './check-files.ts'
import { UsageError } from './command-line.ts'

interface UsableForm {
  document: unknown
  lists: Lists | undefined
  form: Form
  /** What `check` finds, by the file and line. */
  errors: Report[]
}

/** A form whose answers can be judged, or the errors that keep it from being one. */
export async function readUsableForm(
  path: string,
  place = path,
): Promise<UsableForm | { form?: undefined; errors: Report[] }> {
  if (await holdsTests(path)) throw new UsageError(`${path} holds a form's test cases. Name the form itself.`)
  const { document, lists, reports } = await checkFile(path, place)
  const errors = reports.filter(({ severity }) => severity === 'error')
  const form = readForm(document, { lists })
  const isUnusable = errors.some(({ code }) => ['foreign_format', 'unknown_list', 'bad_list'].includes(code))
  return isUnusable || form.schema.faults.length > 0 ? { errors } : { document, lists, form, errors }
}

export function warnIfNotOffered(path: string, { errors }: UsableForm): void {
  if (errors.length > 0)
    console.error(`${path} has ${counted(errors.length, 'error')}, so a server would not offer it. See daxwaz check.`)
}
