import { compileForm, LANGUAGES, SourceError, unreadable, type Context } from '../core/tooling.ts'
import { readCorrections } from '../server/settings/corrections.ts'
import { counted, readFile, reportLine, reportOf, STANDARD_INPUT, type Report } from './check-files.ts'
import { readClaimsOption } from './claims-option.ts'
import { oneOf, readCommandLine, showsHelp, UsageError } from './command-line.ts'
import { readNowOption } from './now-option.ts'
import { readUsableForm, warnIfNotOffered } from './usable-form.ts'

const HELP = `Usage: daxwaz validate SCHEMA ANSWERS [--lang L] [--now ISO] [--context create|update]
                       [--claims FILE] [--json]

Judges answers, as a citizen would type them, by a form's rules. It prints the clean answers
if they are valid, and else each error as FILE:LINE:COLUMN. Services and uploads are not tried.

  ANSWERS     A JSON or YAML file, or - for standard input
  --lang      The language of the messages: ${LANGUAGES.join(', ')} (default en)
  --now       The time for date rules, such as 2027-03-21T09:00. With no offset it is in the form's zone
  --context   For rules that apply only "on" create or update (default create)
  --claims    A JSON or YAML file of what the sign-in says of the citizen, for __prefill
  --json      Print { valid, answers, errors }, with "findings" if a file cannot be used

Exits with 0 for valid answers, 1 for errors in them or in either file, and 2 for a wrong call.`

const CONTEXTS: Context[] = ['create', 'update']

export async function run(args: string[]): Promise<number> {
  if (showsHelp(args, HELP)) return 0
  const { values, positionals } = readCommandLine(args, {
    lang: { type: 'string', default: 'en' },
    now: { type: 'string' },
    context: { type: 'string', default: 'create' },
    claims: { type: 'string' },
    json: { type: 'boolean', default: false },
  })
  const [schemaFile, answersFile, ...others] = positionals
  if (!schemaFile || !answersFile || others.length > 0)
    throw new UsageError('name one schema file and one file of answers.')
  if (schemaFile === STANDARD_INPUT && answersFile === STANDARD_INPUT) throw new UsageError('only one file can be -.')
  const language = oneOf('--lang', values.lang, LANGUAGES)
  const context = oneOf('--context', values.context, CONTEXTS)

  const [schema, answers] = [await readUsableForm(schemaFile), await readFile(answersFile)]
  if (!schema.form) return refuse(schema.errors, values.json)
  const now = readNowOption(values.now, schema.form.zone)
  if (answers instanceof SourceError) return refuse([reportOf(answersFile, unreadable(answers))], values.json)
  warnIfNotOffered(schemaFile, schema)

  const corrections = readCorrections(process.env.LOCALES_DIR)
  const result = compileForm(schema.document, { lists: schema.lists }).validate(answers.value, {
    now,
    context,
    claims: await readClaimsOption(values.claims),
    language,
    corrections,
  })
  if (values.json) console.log(JSON.stringify(result, null, 2))
  else if (result.valid) {
    console.log(JSON.stringify(result.answers ?? null, null, 2))
    console.error('The answers are valid.')
  } else {
    for (const { pointer, code, message } of result.errors) {
      const finding = {
        severity: 'error' as const,
        pointer,
        code,
        message: pointer ? `${pointer}: ${message}` : message,
      }
      console.log(reportLine(reportOf(answersFile, { ...finding, ...answers.locate(pointer) })))
    }
    console.log(`Found ${counted(result.errors.length, 'error')}.`)
  }
  return result.valid ? 0 : 1
}

function refuse(findings: Report[], asJson: boolean): number {
  const result = { valid: false, answers: null, errors: [], findings }
  console.log(asJson ? JSON.stringify(result, null, 2) : findings.map(reportLine).join('\n'))
  return 1
}
