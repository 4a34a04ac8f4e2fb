import type { CompiledForm, FormOptions, RemoteAnswers, ValidateOptions } from './form.ts'
import { sameJson } from './json.ts'
import { isRightToLeft, readLabels, UNDETERMINED } from './labels.ts'
import { isLanguage } from './languages.ts'
import { findExcess, LIMITS, type Excess } from './limits.ts'
import { translator } from './locales/all.ts'
import { answerError } from './messages.ts'
import { titleOf } from './questions/choices.ts'
import { directivesAt } from './questions/directives-at.ts'
import { createEvaluator, readForm, type Evaluation, type Occasion } from './questions/evaluate.ts'
import type { Issue, Question } from './questions/question.ts'
import { checksOf, cleanPointerOf, uploadIdsOf } from './questions/remote-answers.ts'
import { closure } from './schema/closure.ts'
import { describeFaults, SchemaError } from './schema/findings.ts'
import { compilePieces } from './validator/compiler.ts'

const MAX_ROUNDS = 5

function limitIssue({ limit, pointer }: Excess): Issue {
  const sizes = { bytes: LIMITS.answerBytes / 2 ** 20, levels: LIMITS.levels, rows: LIMITS.rows }
  return { pointer, code: 'limit', key: `limit.${limit}`, params: { limit: sizes[limit] } }
}

/** Takes a JSON Schema or `{ schema, uiSchema }`. Throws a `SchemaError` if it cannot be read. */
export function compileForm(input: unknown, options: FormOptions = {}): CompiledForm {
  const form = readForm(input, options)
  const { schema } = form
  if (schema.faults.length > 0) {
    const prefix = form.document.schema === input ? '' : '/schema'
    const findings = describeFaults(schema.faults, form.document.schema)
    throw new SchemaError(findings.map((finding) => ({ ...finding, pointer: prefix + finding.pointer })))
  }
  const evaluate = createEvaluator(form, compilePieces(schema), false)

  /** Where a condition hides the very answer that it reads, clean answers can read differently from the typed ones. */
  function evaluateUntilStable(typed: unknown, occasion: Occasion, rounds = MAX_ROUNDS): Evaluation {
    const evaluation = evaluate(typed, occasion)
    const isFinal = evaluation.issues.size > 0 || rounds === 1 || sameJson(evaluation.answers, typed)
    if (isFinal) return evaluation
    const again = evaluateUntilStable(evaluation.answers, occasion, rounds - 1)
    // The first one's pointers count rows as they were given.
    return again.issues.size === 0 && sameJson(again.answers, evaluation.answers) ? evaluation : again
  }

  function judge(typed: unknown, { now = new Date(), context = 'create', language: wanted }: ValidateOptions = {}) {
    const excess = findExcess(typed, LIMITS.answerBytes, LIMITS.rows)
    const evaluation = excess ? undefined : evaluateUntilStable(typed, { now, context })
    const questions: ReadonlyMap<string, Question> = evaluation?.questions ?? new Map()
    const language = isLanguage(wanted) ? wanted : 'en'
    const voice = { language, t: translator(language), questions }
    const word = (issue: Issue) => answerError(issue, voice)
    const errors = (excess ? [limitIssue(excess)] : [...(evaluation?.issues.values() ?? [])]).map(word)
    return {
      result: { valid: errors.length === 0, answers: evaluation ? evaluation.answers : typed, errors },
      evaluation,
      word,
    }
  }

  const { [UNDETERMINED]: title, ...labels } = titleOf(closure(schema.root)) ?? {}
  return {
    document: form.document,
    labels: title ? { [isRightToLeft(title) ? UNDETERMINED : 'en']: title } : labels,
    access: [undefined, 'signed-in'].includes(form.directive('__access') as string) ? 'signed-in' : 'invited',
    validate: (typed, validateOptions) => judge(typed, validateOptions).result,
    inspect(typed, validateOptions) {
      const { result, evaluation, word } = judge(typed, validateOptions)
      const remote: RemoteAnswers = { uploads: [], checks: [] }
      if (!evaluation) return { ...result, ...remote }
      for (const question of evaluation.questions.values()) {
        const {
          pointer,
          spec: { upload },
        } = question
        if (upload && !evaluation.issues.has(pointer)) {
          const error = () => word({ pointer, code: 'upload', key: 'upload' })
          const cleanPointer = cleanPointerOf(question, evaluation)
          for (const id of uploadIdsOf(question)) remote.uploads.push({ ...upload, pointer, cleanPointer, id, error })
        }
        const error = (labels?: unknown) =>
          word({ pointer, code: 'validation_api', key: 'validation_api', labels: readLabels(labels) })
        for (const check of checksOf(question, evaluation)) remote.checks.push({ ...check, pointer, error })
      }
      return { ...result, ...remote }
    },
    uploadAt: (pointer, rule) => directivesAt(schema.root, pointer, rule).upload,
    checkAt: (pointer, rule) => directivesAt(schema.root, pointer, rule).check,
  }
}
