import fs from 'node:fs'
import { MAX_REMOTE_ANSWERS } from '../../contract/quota.ts'
import {
  canonicalJson,
  compileForm,
  folderReader,
  hasRenames,
  lintFormFile,
  precompileValidator,
  readForm,
  SourceError,
  type AnswerError,
  type CompiledForm,
  type FileFinding,
  type RemoteAnswers,
  type ValidateOptions,
} from '../../core/tooling.ts'
import { digest } from '../secrets.ts'
import { answersFromText, answersToText } from './answers-text.ts'
import { formSize } from './work-size.ts'

/** A function cannot leave a thread, so its result does. */
type Worded<Answer> = Omit<Answer, 'error'> & { error: AnswerError }

/** What `CompiledForm.inspect` finds. Without `remote` there are too many files or checks to verify. */
export interface Inspection extends Pick<RemoteAnswers, 'listed' | 'guesses'> {
  valid: boolean
  answers: unknown
  errors: AnswerError[]
  verified?: string[]
  remote?: { uploads: Worded<RemoteAnswers['uploads'][number]>[]; checks: Worded<RemoteAnswers['checks'][number]>[] }
}

export function inspect(form: CompiledForm, typed: unknown, options: ValidateOptions): Inspection {
  const { uploads, checks, ...result } = form.inspect(typed, options)
  if (Math.max(uploads.length, checks.length) > MAX_REMOTE_ANSWERS) return result
  const worded = <Answer extends { error(): AnswerError }>(answer: Answer) => ({ ...answer, error: answer.error() })
  return { ...result, remote: { uploads: uploads.map(worded), checks: checks.map(worded) } }
}

export const fingerprint = (answers: unknown) => digest(canonicalJson(answers))

/** The forms that this thread has compiled. A large one is kept alone, since each takes memory by its size. */
const compiledForms = new Map<string, CompiledForm>()
const KEPT_FORM_BYTES = 500_000

function compiled(json: string): CompiledForm {
  const known = compiledForms.get(json)
  if (known) return known
  if ([...compiledForms.keys(), json].reduce((sum, { length }) => sum + length, 0) > KEPT_FORM_BYTES)
    compiledForms.clear()
  const form = compileForm(JSON.parse(json))
  compiledForms.set(json, form)
  return form
}

interface InspectInput {
  formJson: string
  typedText: string
  options: ValidateOptions
}

export type DirectiveLookUp = 'uploadAt' | 'checkAt'

interface DirectiveInput {
  formJson: string
  lookUp: DirectiveLookUp
  pointer: string
  rule?: string
}

/** What the main thread needs to know of a long form. */
export interface FormSummary {
  members: Pick<CompiledForm, 'document' | 'labels' | 'access' | 'startPage' | 'claimNames'>
  directives: Record<'__open' | '__steps', unknown>
  zone: string
  hasRenames: boolean
  size: ReturnType<typeof formSize>
}

function summarise(input: unknown): FormSummary {
  const { document, labels, access, startPage, claimNames } = compileForm(input)
  const form = readForm(document)
  return {
    members: { document, labels, access, startPage, claimNames },
    directives: { __open: form.directive('__open'), __steps: form.directive('__steps') },
    zone: form.zone,
    hasRenames: hasRenames(form.schema),
    size: formSize(document),
  }
}

export interface CheckedFile {
  findings: FileFinding[]
  /** Only where there are no errors. */
  summary?: FormSummary
}

function checkFile({ dir, name }: { dir: string; name: string }): CheckedFile {
  const file = folderReader(fs, dir).readForm(name)
  const findings = lintFormFile(file)
  if (file.content instanceof SourceError || findings.some(({ severity }) => severity === 'error')) return { findings }
  return { findings, summary: summarise(file.content.value) }
}

/** What the worker thread can be asked. */
export const TASKS = {
  fingerprint: (answersText: string) => fingerprint(answersFromText(answersText)),
  checkFile,
  summarise,
  directiveAt: ({ formJson, lookUp, pointer, rule }: DirectiveInput) => compiled(formJson)[lookUp](pointer, rule),
  precompileValidator,
  inspect({ formJson, typedText, options }: InspectInput) {
    const { answers, ...inspection } = inspect(compiled(formJson), answersFromText(typedText), options)
    return { ...inspection, answersText: answersToText(answers) }
  },
}

export type Tasks = typeof TASKS
