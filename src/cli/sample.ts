import { sampleAnswers } from '../core/tooling.ts'
import { counted, printable, reportLine } from './check-files.ts'
import { readClaimsOption } from './claims-option.ts'
import { readCommandLine, showsHelp, UsageError } from './command-line.ts'
import { readNowOption } from './now-option.ts'
import { readUsableForm, warnIfNotOffered } from './usable-form.ts'

const HELP = `Usage: daxwaz sample FORM [--now ISO] [--claims FILE] [--strict]

Prints a few sets of valid answers that between them answer every question and take every branch, as
  { "samples": [{ answers, shapes, unchecked }], "stops": [...], "gaps": [...] }
"stops" lead to the form's stops, and "gaps" are what no sample reaches. Gaps are also listed on standard error.

  FORM       A schema in JSON or YAML, or - for standard input
  --now      The time for date rules, such as 2027-03-21T09:00. The same time always gives the same samples
  --claims   A JSON or YAML file of what the sign-in says of the citizen, for __prefill
  --strict   Exit with 1 if there is a gap

Exits with 0 if there is a sample, 1 if there is none or the form cannot be read, and 2 for a wrong call.`

export async function run(args: string[]): Promise<number> {
  if (showsHelp(args, HELP)) return 0
  const { values, positionals } = readCommandLine(args, {
    now: { type: 'string' },
    claims: { type: 'string' },
    strict: { type: 'boolean' },
  })
  const [path, ...others] = positionals
  if (!path || others.length > 0) throw new UsageError('name one form.')

  const usable = await readUsableForm(path)
  if (!usable.form) {
    console.error(usable.errors.map(reportLine).join('\n'))
    return 1
  }
  const now = readNowOption(values.now, usable.form.zone)
  warnIfNotOffered(path, usable)
  const claims = await readClaimsOption(values.claims)
  const result = sampleAnswers(usable.document, { lists: usable.lists, now, claims })
  const { samples, stops, gaps } = result
  console.log(JSON.stringify(result, null, 2))
  for (const { message } of gaps) console.error(printable(`${path}: ${message}`))
  console.error(
    `Found ${counted(samples.length, 'sample')}, ${counted(stops.length, 'stop')} and ${counted(gaps.length, 'gap')}.`,
  )
  return samples.length === 0 || (values.strict && gaps.length > 0) ? 1 : 0
}
