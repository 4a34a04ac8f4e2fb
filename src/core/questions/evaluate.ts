import type { Shorthands } from '../dates/bounds.ts'
import { DEFAULT_ZONE, isTimeZone } from '../dates/moment.ts'
import type { Context, FormDocument, FormOptions } from '../form.ts'
import { readSchema, type Schema } from '../schema/read-schema.ts'
import { closure } from '../schema/closure.ts'
import { toDocument } from '../schema/document.ts'
import { createValidator, type Pieces } from '../validator/validator.ts'
import { ask } from './ask.ts'
import { linkDates } from './date-rules.ts'
import { linkChoices } from './enum-from.ts'
import type { Link, LinkScope } from './links.ts'
import type { Issue, Place, Question, Scope } from './question.ts'
import { isMoment } from './single-answer.ts'
import { issueFrom } from './whole-answer.ts'

/** A form that has been read, but has no validator yet. */
export interface Form {
  document: FormDocument
  schema: Schema
  zone: string
  options: FormOptions
  /** A directive of the root. */
  directive(name: string): unknown
}

/** All that the core has to say about a form and the answers so far. */
export interface Evaluation {
  root: Question
  /** The questions that apply, by pointer, in the order of the page. */
  questions: ReadonlyMap<string, Question>
  links: ReadonlyMap<string, Link>
  /** At most one for each question, in the order of the page. */
  issues: ReadonlyMap<string, Issue>
  answers: unknown
}

/** What may differ from one evaluation to the next, besides the answers. */
export interface Occasion {
  now: Date
  context: Context
  shorthands?: Shorthands
}

export type Evaluate = (typed: unknown, occasion: Occasion) => Evaluation

/** It does not throw: a form with `schema.faults` must not be evaluated. */
export function readForm(input: unknown, options: FormOptions = {}): Form {
  const form = toDocument(input)
  const schema = readSchema(form.schema)
  const roots = schema.faults.length > 0 ? [schema.root] : closure(schema.root)
  const directive = (name: string) =>
    roots.map((rule) => rule.directives[name]).findLast((value) => value !== undefined)
  const zone = directive('__timeZone') ?? options.timeZone ?? DEFAULT_ZONE
  if (!isTimeZone(zone)) schema.faults.push({ code: 'bad_time_zone', pointer: '/__metadata/__timeZone' })
  return { document: form, schema, zone: String(zone), options, directive }
}

/**
 * With `filling`, the result is for a page, and questions whose typed answer is the same object as last time are not
 * asked again; answers must then never be changed in place.
 */
export function createEvaluator(form: Form, pieces: Pieces, filling: boolean): Evaluate {
  const shared: Scope = {
    validator: createValidator(pieces),
    zone: form.zone,
    filling,
    settled: new Map(),
    names: new Map(),
    plans: new Map(),
    asked: new Map(),
  }
  const place: Place = {
    pointer: '',
    name: '',
    requiredBy: 'required',
    ui: form.document.uiSchema ?? {},
    role: 'root',
    unopened: 0,
  }

  return (typed, { now, context, shorthands = form.options.shorthands }) => {
    // Answers decide which combinations of rules are met, so a server must not remember them without end.
    if (shared.settled.size > 2 * form.schema.rules.length + 200) shared.settled.clear()
    const root = ask(filling ? shared : { ...shared, asked: new Map() }, place, [form.schema.root], typed)
    const questions = new Map<string, Question>()
    const linked: { question: Question; counts: boolean }[] = []
    const index = (question: Question, counts: boolean) => {
      questions.set(question.pointer, question)
      if (question.spec.enumFrom || question.spec.timeliness.length > 0) linked.push({ question, counts })
      const isAnswered = question.value !== null && (question.value !== undefined || Boolean(question.requiredBy))
      for (const child of question.children) index(child, counts && isAnswered)
    }
    index(root, true)

    const found = new Map([...root.issues].reverse().map((issue) => [issue.pointer, issue]))
    const links = new Map<string, Link>()
    const scope: LinkScope = {
      ...form.options,
      questions,
      answers: root.value,
      zone: form.zone,
      filling,
      now,
      context,
      shorthands,
      offered: new Map(),
    }
    for (const { question, counts } of linked) {
      const { kind, pointer } = question
      const link = isMoment(kind)
        ? linkDates(scope, question, kind)
        : kind.startsWith('choice') && question.spec.enumFrom
          ? linkChoices(scope, question)
          : {}
      links.set(pointer, link)
      if (link.issue && counts) found.set(pointer, link.issue)
    }

    // The last word is Ajv's, on the whole schema: nothing that it would refuse is accepted.
    const failures = found.size === 0 ? shared.validator.test(form.schema.root, root.value) : []
    const overlooked = failures.length > 0 ? issueFrom(root, failures) : undefined
    if (overlooked) found.set(overlooked.pointer, overlooked)

    const issues = new Map<string, Issue>()
    for (const pointer of found.size > 0 ? questions.keys() : []) {
      const issue = found.get(pointer)
      if (issue) issues.set(pointer, issue)
    }
    return { root, questions, links, issues, answers: root.value }
  }
}
