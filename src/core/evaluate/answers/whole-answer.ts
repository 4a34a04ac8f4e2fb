import { member } from '../../json.ts'
import { memoised } from '../../memoised.ts'
import { childPointer, pointerKeys } from '../../pointer.ts'
import { liveBranches } from '../../schema/closure.ts'
import type { Union } from '../../schema/node.ts'
import type { AjvError } from '../../validator/validator.ts'
import { requiredNames } from '../branches/branch-properties.ts'
import { childNamed, type Issue, type Question } from '../question.ts'
import type { Resolution, EvaluationContext } from '../context.ts'
import { ajvErrorOf, issueOf } from './issues.ts'

/** A group or list whose children have been asked. */
export type Whole = Pick<Question, 'pointer' | 'spec' | 'value' | 'content' | 'children' | 'issues' | 'given'>

/** The rows that are in the clean answers. */
export const answeredRows = memoised((rows: Question[]) => rows.filter((row) => row.value !== undefined))

/** The question nearest to a pointer into the clean answers, where blank rows no longer count. */
export function findQuestion<T extends Whole>(from: T, cleanPointer: string): T | Question {
  let found: T | Question = from
  for (const key of pointerKeys(cleanPointer)) {
    const child: Question | undefined =
      found.spec.kind === 'list' ? answeredRows(found.children)[Number(key)] : childNamed(found, key)
    if (!child) break
    found = child
  }
  return found
}

/** Ajv lists what failed inside these keywords too, none of which alone is what is wrong. */
const SUMMARY_KEYWORDS = ['oneOf', 'anyOf', 'contains', 'propertyNames']

/** Ajv's verdict on a sub-schema as one issue, on the question that it is most about. */
export function issueFrom(whole: Whole, ajvErrors: AjvError[]): Issue {
  const outermost = ajvErrors.findLast(({ keyword }) => keyword !== 'if')
  const ajvError =
    (outermost && SUMMARY_KEYWORDS.includes(outermost.keyword) ? outermost : ajvErrors[0]) ?? ajvErrorOf('not')
  const { missingProperty, additionalProperty, propertyName, unevaluatedProperty } = ajvError.params
  const name = missingProperty ?? additionalProperty ?? propertyName ?? unevaluatedProperty
  const target = findQuestion(
    whole,
    name === undefined ? ajvError.instancePath : childPointer(ajvError.instancePath, String(name)),
  )
  if (ajvError.keyword === 'propertyNames')
    return { pointer: target.pointer, code: ajvError.keyword, key: 'propertyNames' }
  const keyword = missingProperty === undefined ? ajvError.keyword : target.value === undefined ? 'required' : 'not'
  return {
    ...issueOf({ ...ajvError, keyword }, target.pointer, target.spec),
    code: ajvError.keyword.replace('recursion', '$ref'),
  }
}

function unionIssue(context: EvaluationContext, whole: Whole, union: Union, resolution: Resolution): Issue | undefined {
  const { content, pointer } = whole
  const verdicts = liveBranches(union).map((branch) => ({ branch, ajvErrors: context.validator.test(branch, content) }))
  const passing = verdicts.filter(({ ajvErrors }) => ajvErrors.length === 0)
  if (passing.length === 1 || (passing.length > 1 && union.keyword === 'anyOf')) return undefined

  const waiting = resolution.undecided.find((entry) => entry.union === union)
  if (waiting) {
    const decider = waiting.name === undefined ? undefined : childNamed(whole, waiting.name)
    if (decider)
      return issueOf(ajvErrorOf(decider.value === undefined ? 'required' : 'enum'), decider.pointer, decider.spec)
    return { pointer, code: whole.given ? union.keyword : 'required', key: 'required.choice' }
  }

  const isGiven = (name: string) => member(content, name) !== undefined
  const needs = (passing.length > 1 ? passing : verdicts).map(({ branch }) =>
    [...requiredNames(branch)].filter((name) => childNamed(whole, name) && !childNamed(whole, name)?.requiredBy),
  )
  const others = [...new Set(needs.flatMap((names) => names.slice(0, 1)))].map((name) => childPointer(pointer, name))
  if (others.length > 1 && needs.every((names) => names.length > 0)) {
    if (passing.length > 1) return { pointer: others.at(-1) ?? pointer, code: union.keyword, key: 'onlyOne', others }
    if (!needs.flat().some(isGiven)) {
      return {
        pointer: others[0] ?? pointer,
        code: union.keyword,
        key: union.keyword === 'anyOf' ? 'atLeastOne' : 'exactlyOne',
        others,
      }
    }
  }
  // What is wrong inside explains a failing branch better than the branch can.
  if (whole.issues.length > 0) return undefined
  if (passing.length > 1) return { pointer, code: union.keyword, key: 'ambiguous' }
  const begun = (index: number) => (needs[index]?.some(isGiven) ? 0 : 1000)
  const [closest] = verdicts
    .map(({ ajvErrors }, index) => ({ ajvErrors, distance: begun(index) + ajvErrors.length }))
    .sort((a, b) => a.distance - b.distance)
  return issueFrom(whole, closest?.ajvErrors ?? [])
}

/** What is wrong with a group or list as a whole: its size, its `not`, and the unions that judge it. */
export function judgeWhole(context: EvaluationContext, whole: Whole, resolution: Resolution): Issue[] {
  const { pointer, spec, content } = whole
  const issues: (Issue | undefined)[] = []
  for (const node of spec.nodes) {
    // Two rows that are both still blank are not the same answer twice.
    const counts = ({ keyword }: AjvError) => keyword !== 'uniqueItems' || whole.issues.length === 0
    const ajvError = node.never ? ajvErrorOf('not') : context.validator.assert(node, content).find(counts)
    issues.push(ajvError && issueOf(ajvError, pointer, spec))
    if (node.not && context.validator.test(node.not, content).length === 0) {
      const others = node.not.required
        .filter((name) => childNamed(whole, name))
        .map((name) => childPointer(pointer, name))
      issues.push({
        pointer: others.at(-1) ?? pointer,
        code: 'not',
        key: others.length > 1 ? 'notTogether' : 'misfit',
        others,
      })
    }
    for (const union of node.unions)
      if (liveBranches(union).length > 1) issues.push(unionIssue(context, whole, union, resolution))
  }
  return issues.filter((issue) => issue !== undefined)
}
