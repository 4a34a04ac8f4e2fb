import { compareForms, LANGUAGES } from '../core/tooling.ts'
import { columnChanges, type ColumnChange } from '../server/export/column-changes.ts'
import { counted, printable, reportLine, STANDARD_INPUT } from './check-files.ts'
import { oneOf, readCommandLine, showsHelp, UsageError } from './command-line.ts'
import { readUsableForm, warnIfNotOffered } from './usable-form.ts'

const HELP = `Usage: daxwaz diff OLD NEW [--language L] [--json]

Says what a new version of a form does to open drafts, and to the columns of an export.

  OLD, NEW     Schemas in JSON or YAML, each with the parts and lists of its own folder. One can be - for
               standard input, which takes the other's: git show HEAD:forms/visit.json | daxwaz diff - forms/visit.json
  --language   That of the export's headings: ${LANGUAGES.join(', ')} (default en)
  --json       Print { drafts: [{ path, code, loses, message }], untried, columns: [{ change, path, sheet, heading }] }

Exits with 0 if drafts keep every answer, 1 if one would be lost or a file cannot be used, and 2 for a wrong call.`

function columnLine({ change, path, sheet, heading, earlierHeading }: ColumnChange): string {
  const says = {
    added: `"${heading}" is a new column.`,
    dropped: `"${heading}" stays for earlier submissions, and is empty for new ones.`,
    reworded: `"${earlierHeading}" is now headed "${heading}".`,
  }
  return `${sheet}: ${says[change]} [${path}]`
}

const section = (title: string, lines: string[]) =>
  lines.length > 0 ? [title, ...lines.map((line) => `  ${printable(line)}`), ''] : []

export async function run(args: string[]): Promise<number> {
  if (showsHelp(args, HELP)) return 0
  const { values, positionals } = readCommandLine(args, {
    language: { type: 'string', default: 'en' },
    json: { type: 'boolean' },
  })
  const [oldFile, newFile, ...others] = positionals
  if (!oldFile || !newFile || others.length > 0) throw new UsageError('name the old form and the new one.')
  if (oldFile === STANDARD_INPUT && newFile === STANDARD_INPUT) throw new UsageError('only one file can be -.')
  const language = oneOf('--language', values.language, LANGUAGES)

  const before = await readUsableForm(oldFile, oldFile === STANDARD_INPUT ? newFile : oldFile)
  const after = await readUsableForm(newFile, newFile === STANDARD_INPUT ? oldFile : newFile)
  if (!before.form || !after.form) {
    const errors = [before, after].flatMap((version) => (version.form ? [] : version.errors))
    console.error(errors.map(reportLine).join('\n'))
    return 1
  }
  warnIfNotOffered(newFile, after)

  const { effects, untried } = compareForms(before.form, after.form)
  const columns = columnChanges(before.form.document, after.form.document, language)
  const [losses, harmless] = [effects.filter(({ loses }) => loses), effects.filter(({ loses }) => !loses)]
  const words = [
    ...section(
      'Answers that drafts would lose',
      losses.map(({ message }) => message),
    ),
    ...section(
      'Other changes to drafts',
      harmless.map(({ message }) => message),
    ),
    ...section('Compared only as written, since no trial draft could answer them', untried),
    ...section('Export columns', columns.map(columnLine)),
    `Found ${counted(losses.length, 'way')} to lose an answer, and ${counted(columns.length, 'change')} to columns.`,
  ]
  console.log(values.json ? JSON.stringify({ drafts: effects, untried, columns }, null, 2) : words.join('\n'))
  return losses.length > 0 ? 1 : 0
}
