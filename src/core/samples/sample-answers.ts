import { compileForm } from '../compile-form.ts'
import { cleanPointerOf, isCheckedRemotely } from '../evaluate/answers/remote-answers.ts'
import type { Evaluation } from '../evaluate/evaluation.ts'
import type { Question } from '../evaluate/question.ts'
import type { FormOptions, ValidateOptions } from '../form.ts'
import { rowsOf, type Lists } from '../lists/list.ts'
import { readForm } from '../read-form.ts'
import { describeGaps, type SampleGap } from './gaps.ts'
import { Search } from './search.ts'
import { Workbench } from './workbench.ts'

export type { SampleGap }

export interface SampleOptions extends FormOptions, Pick<ValidateOptions, 'now' | 'context' | 'claims'> {}

export interface Sample {
  /** Clean answers. A file is an id that no server has issued, for which `fillForm` uploads a file. */
  answers: unknown
  /** The shapes that were picked, by pointer, as `fillForm` takes them. */
  shapes: Record<string, number[]>
  /** The pointers of the answers that a service has yet to accept. */
  unchecked: string[]
}

export interface Samples {
  /** Each is valid. The first leaves out whatever it may. */
  samples: Sample[]
  /** Answers whose only error is the stop at `pointer`. They reach what lies on the way to one. */
  stops: (Sample & { pointer: string })[]
  gaps: SampleGap[]
}

function answeredQuestions(question: Question): Question[] {
  return question.value === undefined || question.value === null
    ? []
    : [question, ...question.children.flatMap(answeredQuestions)]
}

function sampleOf(page: Evaluation, lists: Lists | undefined): Sample {
  const answered = answeredQuestions(page.root)
  const picksOf = ({ shapes }: Question) => shapes.flatMap(({ picked }) => picked ?? [])
  const needsService = (question: Question) =>
    isCheckedRemotely(question) || (question.spec.choiceSource && !rowsOf(lists, question.spec.choiceSource))
  return {
    answers: page.answers,
    shapes: Object.fromEntries(
      answered
        .filter((question) => picksOf(question).length > 0)
        .map((question) => [cleanPointerOf(question, page), picksOf(question)]),
    ),
    unchecked: answered.filter(needsService).map((question) => cleanPointerOf(question, page)),
  }
}

/**
 * A few sets of valid answers that between them answer every question and take every branch, and what they miss. The
 * same form and options always give the same. Throws a `SchemaError` if the form cannot be read.
 */
export function sampleAnswers(input: unknown, options: SampleOptions = {}): Samples {
  const { now = new Date(), context = 'create', claims, ...formOptions } = options
  const { document } = compileForm(input, formOptions)
  const form = readForm(input, formOptions)
  const { lists } = form.options
  const bench = new Workbench(form, { now, context, claims, lists })
  const search = new Search(bench).run()
  const { valid, stopped, missed } = search.shortlist()
  return {
    samples: valid.map(({ page }) => sampleOf(page, lists)),
    stops: stopped.map(({ page }) => ({ pointer: page.stop?.pointer ?? '', ...sampleOf(page, lists) })),
    gaps: describeGaps(missed, search, bench, document.schema === input ? '' : '/schema'),
  }
}
