import { checkSource, type PlacedProblem } from '../core/check/check-source.ts'
import { compileForm } from '../core/compile-form.ts'
import { instantOf } from '../core/dates/moment.ts'
import { readAnyMoment } from '../core/dates/read-moment.ts'
import type { Context } from '../core/form.ts'
import { LANGUAGES } from '../core/languages.ts'
import { readForm } from '../core/questions/evaluate.ts'
import { counted, readJsonFile, reportLine, reportOf, STANDARD_INPUT } from './check-files.ts'
import { readCommandLine, showsHelp, WrongCall } from './command-line.ts'

const HELP = `Usage: daxwaz validate SCHEMA ANSWERS [--lang L] [--now ISO] [--context create|update] [--json]

Judges answers, as a citizen would type them, by a form's rules. It prints the clean answers
if they are valid, and else each error as FILE:LINE:COLUMN. Remote checks and uploads are not tried.

  ANSWERS     A JSON file, or - for standard input
  --lang      The language of the messages: ${LANGUAGES.join(', ')} (default en)
  --now       The time for date rules, such as 2027-03-21T09:00. With no offset it is in the form's zone
  --context   For rules that apply only "on" create or update (default create)
  --json      Print { valid, answers, errors }, with "findings" if a file cannot be used

Exits with 0 for valid answers, 1 for errors in them or in either file, and 2 for a wrong call.`

const CONTEXTS: Context[] = ['create', 'update']

export async function run(args: string[]): Promise<number> {
  if (showsHelp(args, HELP)) return 0
  const { values, positionals } = readCommandLine(args, {
    lang: { type: 'string', default: 'en' },
    now: { type: 'string' },
    context: { type: 'string', default: 'create' },
    json: { type: 'boolean', default: false },
  })
  const [schemaFile, answersFile, ...others] = positionals
  if (!schemaFile || !answersFile || others.length > 0)
    throw new WrongCall('name one schema file and one file of answers.')
  if (schemaFile === STANDARD_INPUT && answersFile === STANDARD_INPUT) throw new WrongCall('only one file can be -.')
  const language = oneOf('--lang', values.lang, LANGUAGES)
  const context = oneOf('--context', values.context, CONTEXTS)

  const [schema, answers] = [await readJsonFile(schemaFile), await readJsonFile(answersFile)]
  if ('problem' in schema) return refuse(schemaFile, [schema.problem], values.json)
  const schemaErrors = checkSource(schema.source).filter(({ severity }) => severity === 'error')
  const form = readForm(schema.source.value)
  if (form.schema.faults.length > 0) return refuse(schemaFile, schemaErrors, values.json)
  const now = readNow(values.now, form.zone)
  if ('problem' in answers) return refuse(answersFile, [answers.problem], values.json)
  if (schemaErrors.length > 0) {
    console.error(
      `${schemaFile} has ${counted(schemaErrors.length, 'error')}, so a server would not offer it. See daxwaz check.`,
    )
  }

  const result = compileForm(schema.source.value).validate(answers.source.value, { now, context, language })
  if (values.json) console.log(JSON.stringify(result, null, 2))
  else if (result.valid) {
    console.log(JSON.stringify(result.answers ?? null, null, 2))
    console.error('The answers are valid.')
  } else {
    for (const { pointer, code, message } of result.errors) {
      const problem = {
        severity: 'error' as const,
        pointer,
        code,
        message: pointer ? `${pointer}: ${message}` : message,
      }
      console.log(reportLine(reportOf(answersFile, { ...problem, ...answers.source.locate(pointer) })))
    }
    console.log(`Found ${counted(result.errors.length, 'error')}.`)
  }
  return result.valid ? 0 : 1
}

function oneOf<Value extends string>(flag: string, given: string, allowed: readonly Value[]): Value {
  const value = allowed.find((option) => option === given)
  if (value === undefined) throw new WrongCall(`${flag} must be one of ${allowed.join(', ')}, not "${given}".`)
  return value
}

function readNow(text: string | undefined, zone: string): Date | undefined {
  if (text === undefined) return undefined
  const moment = /^\d{4}-\d\d-\d\d/.test(text) ? readAnyMoment(text, 'datetime', zone) : undefined
  if (!moment) throw new WrongCall(`--now must be a real ISO date or time, such as 2027-03-21T09:00, not "${text}".`)
  return new Date(instantOf(moment, zone))
}

function refuse(file: string, problems: PlacedProblem[], asJson: boolean): number {
  const findings = problems.map((problem) => reportOf(file, problem))
  const result = { valid: false, answers: null, errors: [], findings }
  console.log(asJson ? JSON.stringify(result, null, 2) : findings.map(reportLine).join('\n'))
  return 1
}
