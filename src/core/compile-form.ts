import { claimNamesIn } from './directives/prefill/claims.ts'
import { verifiedPointers } from './directives/prefill/verified.ts'
import type { CompiledForm, FormOptions, RemoteAnswers, ValidateOptions } from './form.ts'
import { isRightToLeft, readLabels, UNDETERMINED } from './labels.ts'
import { openingAt } from './directives/open/opening.ts'
import { startPageOf } from './directives/pages/start-page.ts'
import { isLanguage } from './languages.ts'
import { findExceededLimit, LIMITS } from './limits.ts'
import { translator } from '../locales/catalogue.ts'
import { answerError } from './messages.ts'
import { TooManyQuestions } from './evaluate/tree/build-question.ts'
import { guessAround } from './evaluate/branches/guess-shapes.ts'
import { titleOf } from './evaluate/spec/choices.ts'
import { directivesAt } from './evaluate/directives-at.ts'
import { createEvaluator } from './evaluate/evaluate.ts'
import { readForm } from './read-form.ts'
import type { Evaluation, EvaluationOptions } from './evaluate/evaluation.ts'
import type { Issue, Question } from './evaluate/question.ts'
import { checksOf, cleanPointerOf, uploadIdsOf } from './evaluate/answers/remote-answers.ts'
import { closure } from './schema/closure.ts'
import { describeFaults, SchemaError } from './schema/findings.ts'
import { compileValidators } from './validator/compiler.ts'
import { withCurrentNames, withoutEarlierNames } from './versions/renamed-answers.ts'
import { listedAnswers } from './directives/choices/listed-answers.ts'

const LIMIT_SIZES = {
  bytes: LIMITS.answerBytes / 2 ** 20,
  levels: LIMITS.levels,
  rows: LIMITS.rows,
  questions: LIMITS.questionsAsked,
}

function limitIssue(limit: keyof typeof LIMIT_SIZES, pointer: string): Issue {
  return { pointer, code: 'limit', key: `limit.${limit}`, params: { limit: LIMIT_SIZES[limit] } }
}

function guessesAt(answers: { pointer: string }[], { questions }: Evaluation): [string, string][] {
  return answers.flatMap(({ pointer }) => {
    const guess = guessAround(questions, pointer, ({ isAmbiguous }) => isAmbiguous === true)
    return guess ? [[pointer, guess]] : []
  })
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
  const evaluate = createEvaluator(form, compileValidators(schema))

  function evaluateWithinLimits(
    typed: unknown,
    evaluationOptions: EvaluationOptions,
  ): { evaluation?: Evaluation; issues: Issue[] } {
    const excess = findExceededLimit(typed, LIMITS.answerBytes, LIMITS.rows)
    if (excess) return { issues: [limitIssue(excess.limit, excess.pointer)] }
    try {
      const evaluation = evaluate(withoutEarlierNames(schema, typed), evaluationOptions)
      return { evaluation, issues: [...evaluation.issues.values()] }
    } catch (error) {
      if (error instanceof TooManyQuestions) return { issues: [limitIssue('questions', '')] }
      throw error
    }
  }

  function judge(typed: unknown, validateOptions: ValidateOptions = {}, lists = form.options.lists) {
    const { now = new Date(), context = 'create', language: wanted, corrections } = validateOptions
    const { claims, unlocked, refusedGuesses } = validateOptions
    const isRefused = ({ pointer }: Question) => unlocked?.includes(pointer) === true
    const { evaluation, issues } = evaluateWithinLimits(typed, {
      lists,
      now,
      context,
      claims,
      isRefused,
      refusedGuesses,
    })
    const language = isLanguage(wanted) ? wanted : 'en'
    const t = translator(language, corrections)
    const word = (issue: Issue) =>
      answerError(issue, { language, t, questions: evaluation?.questions ?? new Map<string, Question>() })
    const errors = issues.map(word)
    return {
      result: { valid: errors.length === 0, answers: evaluation ? evaluation.answers : typed, errors },
      evaluation,
      word,
    }
  }

  const claimNames = claimNamesIn(schema)
  const { [UNDETERMINED]: title, ...labels } = titleOf(closure(schema.root)) ?? {}
  return {
    document: form.document,
    labels: title ? { [isRightToLeft(title) ? UNDETERMINED : 'en']: title } : labels,
    access: [undefined, 'signed-in'].includes(form.directive('__access') as string) ? 'signed-in' : 'invited',
    startPage: startPageOf(form),
    isOpen: (now = new Date()) => openingAt(form.directive('__open'), form.zone, now).state === 'open',
    claimNames,
    withCurrentNames: (answers) => withCurrentNames(schema, answers),
    validate: (typed, validateOptions) => judge(typed, validateOptions).result,
    inspect(typed, validateOptions) {
      const { result, evaluation, word } = judge(typed, validateOptions, options.lists ?? {})
      const remote: RemoteAnswers = { uploads: [], checks: [] }
      if (!evaluation) return { ...result, ...remote }
      for (const question of evaluation.questions.values()) {
        const {
          pointer,
          spec: { upload },
        } = question
        if (upload && question.value !== undefined && !evaluation.issues.has(pointer)) {
          const error = () => word({ pointer, code: 'upload', key: 'upload' })
          const cleanPointer = cleanPointerOf(question, evaluation)
          for (const id of uploadIdsOf(question)) remote.uploads.push({ ...upload, pointer, cleanPointer, id, error })
        }
        const error = (labels?: unknown) =>
          word({ pointer, code: 'validation_api', key: 'validation_api', labels: readLabels(labels) })
        for (const check of checksOf(question, evaluation)) remote.checks.push({ ...check, pointer, error })
      }
      const listed = listedAnswers(evaluation, word)
      if (listed.length > 0) remote.listed = listed
      const guesses = guessesAt([...listed, ...remote.checks], evaluation)
      if (guesses.length > 0) remote.guesses = Object.fromEntries(guesses)
      const verified = claimNames.length > 0 ? verifiedPointers(evaluation) : []
      return { ...result, ...remote, ...(verified.length > 0 && { verified }) }
    },
    uploadAt: (pointer, rule) => directivesAt(form, pointer, rule).upload,
    checkAt: (pointer, rule) => directivesAt(form, pointer, rule).check,
    choicesAt: (pointer, rule) => directivesAt(form, pointer, rule).choices,
  }
}
