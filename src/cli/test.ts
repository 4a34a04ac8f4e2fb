import { compileForm, readCases, runCase, SourceError, unreadable, type Finding } from '../core/tooling.ts'
import { counted, readFile, reportLine, reportOf, type Report } from './check-files.ts'
import { readCommandLine, showsHelp, UsageError } from './command-line.ts'
import { findTestFiles } from './test-files.ts'
import { readUsableForm, warnIfNotOffered } from './usable-form.ts'

const HELP = `Usage: daxwaz test FORM... [--json]

Runs the cases in NAME.tests.json, or NAME.tests.yaml, beside each form NAME.json:
  [{ "name": "Too young", "answers": { "age": 17 }, "errors": { "/age": "minimum" } }]

  answers   As a citizen would type them. Remote checks and uploads are not tried
  errors    The code of every error, by its pointer. {} for valid answers
  expect    Optional: a part of the clean answers
  now       Optional: the time for date rules, such as 2027-03-21T09:00. Likewise "context" and "claims"

  FORM      A schema in JSON or YAML, or a folder of them
  --json    Print { passed, failed, findings: [{ file, line, column, severity, pointer, code, message }] }

Exits with 0 if all pass, 1 if one fails or a file cannot be used, and 2 for a wrong call or no cases at all.`

interface Outcome {
  passed: number
  failed: number
  findings: Report[]
}

const unusable = (findings: Report[]): Outcome => ({ passed: 0, failed: 0, findings })

async function runFile(file: string, formFile: string | undefined): Promise<Outcome> {
  const source = await readFile(file)
  if (source instanceof SourceError) return unusable([reportOf(file, unreadable(source))])
  const located = (finding: Finding) => reportOf(file, { ...finding, ...source.locate(finding.pointer) })
  if (!formFile) {
    const message = 'There is no form of this name beside it. Rename the two together.'
    return unusable([located({ severity: 'error', pointer: '', code: 'no_form', message })])
  }
  const usable = await readUsableForm(formFile)
  if (!usable.form) return unusable(usable.errors)
  warnIfNotOffered(formFile, usable)

  const { zone } = usable.form
  const { cases, findings } = readCases(source.value, zone)
  const form = compileForm(usable.document, { lists: usable.lists })
  const failures = cases.map((testCase, index) =>
    runCase(form, zone, testCase).map(({ pointer, message }) =>
      located({
        severity: 'error',
        pointer: `/${index}${pointer}`,
        code: 'failed',
        message: `${testCase.name}: ${message}`,
      }),
    ),
  )
  const failed = failures.filter((reports) => reports.length > 0).length
  return { passed: cases.length - failed, failed, findings: [...findings.map(located), ...failures.flat()] }
}

export async function run(args: string[]): Promise<number> {
  if (showsHelp(args, HELP)) return 0
  const { values, positionals } = readCommandLine(args, { json: { type: 'boolean' } })
  if (positionals.length === 0) throw new UsageError('name at least one form, or a folder.')
  const { tests, untested } = await findTestFiles(positionals)
  if (tests.size === 0)
    throw new UsageError(
      `there are no cases for ${untested.join(', ')}. Put them in NAME.tests.json, beside NAME.json.`,
    )
  for (const path of untested) console.error(`${path} has no cases.`)

  const total: Outcome = unusable([])
  let broken = 0
  for (const [file, formFile] of tests) {
    const { passed, failed, findings } = await runFile(file, formFile)
    Object.assign(total, {
      passed: total.passed + passed,
      failed: total.failed + failed,
      findings: total.findings.concat(findings),
    })
    if (passed + failed === 0) broken++
  }
  const notRun = broken > 0 ? ` ${counted(broken, 'file')} could not be run.` : ''
  const summary = `${total.passed} passed and ${total.failed} failed, in ${counted(tests.size, 'file')}.${notRun}`
  console.log(values.json ? JSON.stringify(total, null, 2) : [...total.findings.map(reportLine), summary].join('\n'))
  return total.failed + broken > 0 ? 1 : 0
}
