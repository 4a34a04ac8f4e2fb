import { checkSource } from '../core/check/check-source.ts'
import { counted, filesAt, readJsonFile, reportLine, reportOf, type Report } from './check-files.ts'
import { readCommandLine, showsHelp, WrongCall } from './command-line.ts'

const HELP = `Usage: daxwaz check FILE... [--json]

Finds what is wrong with form schemas, and prints each finding as
  FILE:LINE:COLUMN: SEVERITY: MESSAGE [CODE]
A form with an error is not offered by the server. One with warnings is.

  FILE     A schema, a folder of them, or - for standard input
  --json   Print a list of { file, line, column, severity, pointer, code, message }

Exits with 0 for no errors, 1 for errors, and 2 for a wrong call.`

export async function run(args: string[]): Promise<number> {
  if (showsHelp(args, HELP)) return 0
  const { values, positionals } = readCommandLine(args, { json: { type: 'boolean' } })
  if (positionals.length === 0) throw new WrongCall('name at least one schema file.')

  const files = new Set((await Promise.all(positionals.map(filesAt))).flat())
  let reports: Report[] = []
  for (const file of files) {
    const read = await readJsonFile(file)
    const problems = 'problem' in read ? [read.problem] : checkSource(read.source)
    reports = reports.concat(problems.map((problem) => reportOf(file, problem)))
  }

  const errors = reports.filter(({ severity }) => severity === 'error').length
  const summary = `${counted(errors, 'error')}, ${counted(reports.length - errors, 'warning')} in ${counted(files.size, 'file')}`
  console.log(
    values.json ? JSON.stringify(reports, null, 2) : [...reports.map(reportLine), `Found ${summary}.`].join('\n'),
  )
  return errors > 0 ? 1 : 0
}
