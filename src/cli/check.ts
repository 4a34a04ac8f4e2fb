import { checkFile, counted, filesAt, holdsTests, reportLine } from './check-files.ts'
import { readCommandLine, showsHelp, UsageError } from './command-line.ts'

const HELP = `Usage: daxwaz check FILE... [--json]

Finds what is wrong with form schemas, and prints each finding as
  FILE:LINE:COLUMN: SEVERITY: MESSAGE [CODE]
A form with an error is not offered by the server. One with warnings is.
Files that a form refers to with $ref are checked with it, and must be inside its folder.
Files of test cases are passed over: see daxwaz test.

  FILE     A schema in JSON or YAML, a folder of them, or - for standard input
  --json   Print a list of { file, line, column, severity, pointer, code, message }

Exits with 0 for no errors, 1 for errors, and 2 for a wrong call.`

export async function run(args: string[]): Promise<number> {
  if (showsHelp(args, HELP)) return 0
  const { values, positionals } = readCommandLine(args, { json: { type: 'boolean' } })
  if (positionals.length === 0) throw new UsageError('name at least one schema file.')

  const found = positionals.map(filesAt)
  const files = new Set(found.flatMap((entry) => entry.files))
  // A shell's `*.json` names them too.
  for (const file of files) if (await holdsTests(file)) files.delete(file)
  let all = found.flatMap((entry) => entry.reports)
  for (const file of files) all = all.concat((await checkFile(file)).reports)
  // A part that several forms share is still one place to mend.
  const reports = [...new Map(all.map((report) => [JSON.stringify(report), report])).values()]

  const errors = reports.filter(({ severity }) => severity === 'error').length
  const summary = `${counted(errors, 'error')}, ${counted(reports.length - errors, 'warning')} in ${counted(files.size, 'file')}`
  console.log(
    values.json ? JSON.stringify(reports, null, 2) : [...reports.map(reportLine), `Found ${summary}.`].join('\n'),
  )
  return errors > 0 ? 1 : 0
}
