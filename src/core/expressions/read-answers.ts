// How the names in an expression find their answers in a tree of questions.
import { isMoment } from '../dates/moment.ts'
import { readMoment } from '../dates/read-moment.ts'
import { childNamed, type Outcome, type Question, type QuestionSpec } from '../evaluate/question.ts'
import { memoised } from '../memoised.ts'
import { possibleNames } from '../schema/closure.ts'
import type { AnswerReference } from './syntax.ts'
import { fromJson, type List, type Single, type Value } from './values.ts'

/** A question with those around it. */
export interface Place {
  question: Question
  parent?: Place
}

const isContainer = ({ kind }: Question) => kind === 'group' || kind === 'list'

/** What a page shows but would not send must not count, or a server would come to another result. */
export const isLeftOut = ({ value, role, given, hasDefault }: Question) =>
  value === undefined || value === null || (role === 'row' && !given && !hasDefault)

/** The value of a question with one control. A date is put in its usual spelling, whatever a `pattern` made of it. */
export function valueOfOutcome({ value, issues }: Outcome, { kind }: QuestionSpec, zone: string): Value {
  if (issues.length > 0) return undefined
  const reading = isMoment(kind) && typeof value === 'string' ? readMoment(value, kind, zone) : undefined
  return fromJson(reading && 'stored' in reading ? reading.stored : value)
}

/** A name that some branch declares is the group's own even while it is not asked, and hides one further out. */
const declaredNames = memoised(({ nodes }: QuestionSpec) => new Set(nodes.flatMap((node) => [...possibleNames(node)])))

function groupThatDeclares(name: string, from: Place): Place | undefined {
  for (let place: Place | undefined = from; place; place = place.parent) {
    const { question } = place
    if (question.kind === 'group' && (declaredNames(question.spec).has(name) || childNamed(question, name)))
      return place
  }
  return undefined
}

/** Where a selector starts, by the same steps as `startOf`. */
export function selectorStart(up: number | undefined, from: Place): Place | undefined {
  let place: Place | undefined = from
  if (up === undefined) while (place.parent) place = place.parent
  for (let left = up ?? -1; left >= 0 && place; left--) {
    place = place.parent
    while (place?.question.kind === 'list' && place.parent) place = place.parent
  }
  return place
}

export type AnswerReader = (reference: AnswerReference, from: Place) => Value

/** Reads from one tree of questions. `readLeaf` gives the value of a question that is neither a group nor a list. */
export function createAnswerReader(readLeaf: (place: Place) => Value): AnswerReader {
  /** By the list and the keys after it, so that rows which all read the same list go through it once. */
  const listsRead = memoised<Question, Map<string, List>>(() => new Map())

  function throughRows(list: Place, keys: string[]): List {
    const path = JSON.stringify(keys)
    let entries = listsRead(list.question).get(path)
    if (!entries) {
      const rows = list.question.children.map((question) => within({ question, parent: list }, keys))
      entries = rows.flatMap<Single>((row) => row ?? [])
      listsRead(list.question).set(path, entries)
    }
    return entries
  }

  function within(place: Place, keys: string[]): Value {
    const { question } = place
    if (!isContainer(question)) return keys.length === 0 ? readLeaf(place) : undefined
    return isLeftOut(question) ? undefined : follow(place, keys)
  }

  function follow(place: Place, keys: string[]): Value {
    const { question } = place
    const [key] = keys
    if (question.kind === 'list' && !/^\d+$/.test(key ?? '')) return throughRows(place, keys)
    if (key === undefined) return fromJson(question.value)
    // Blank rows are not sent, so a row's number leaves them out.
    const child = question.kind === 'list' ? sentRows(question)[Number(key)] : childNamed(question, key)
    return child && within({ question: child, parent: place }, keys.slice(1))
  }

  return (reference, from) => {
    if (reference.kind === 'answer') {
      const start = selectorStart(reference.selector.up, from)
      return start && follow(start, reference.selector.keys)
    }
    const { keys } = reference
    if (keys[0] === 'self') return within(from, keys.slice(1))
    const group = groupThatDeclares(keys[0] ?? '', from)
    return group && follow(group, keys)
  }
}

const sentRows = memoised(({ children }: Question) => children.filter((row) => row.value !== undefined))

/** Makes a test for whether a question, or any within it, is of some sort. Unchanged rows are not searched again. */
export function containsQuestion(isWanted: (spec: QuestionSpec) => boolean): (question: Question) => boolean {
  const someChild = memoised((children: Question[]): boolean => children.some(contains))
  const contains = ({ spec, children }: Question) => isWanted(spec) || (children.length > 0 && someChild(children))
  return contains
}
