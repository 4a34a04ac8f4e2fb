import { member } from '../json.ts'
import { childPointer, pointerKeys } from '../pointer.ts'
import { liveBranches } from '../schema/closure.ts'
import type { Fork } from '../schema/rule.ts'
import type { Failure } from '../validator/validator.ts'
import { childNamed, type Settled } from './conditions.ts'
import { requiredNames } from './forks.ts'
import { failureOf, issueOf } from './issues.ts'
import type { Issue, Question, Scope } from './question.ts'

/** A group or list whose children have been asked. */
export type Whole = Pick<Question, 'pointer' | 'spec' | 'value' | 'content' | 'children' | 'issues' | 'given'>

/** The question nearest to a pointer into the clean answers, where blank rows no longer count. */
export function locate<T extends Whole>(from: T, cleanPointer: string): T | Question {
  let found: T | Question = from
  for (const key of pointerKeys(cleanPointer)) {
    const child: Question | undefined =
      found.spec.kind === 'list'
        ? found.children.filter((row) => row.value !== undefined)[Number(key)]
        : childNamed(found, key)
    if (!child) break
    found = child
  }
  return found
}

/** Ajv's verdict on a sub-schema as one issue, on the question that it is most about. */
export function issueFrom(whole: Whole, failures: Failure[]): Issue {
  const outermost = failures.findLast(({ keyword }) => keyword !== 'if')
  const failure =
    (/^(oneOf|anyOf|contains|propertyNames)$/.test(outermost?.keyword ?? '') ? outermost : failures[0]) ??
    failureOf('not')
  const { missingProperty, additionalProperty, propertyName, unevaluatedProperty } = failure.params
  const name = missingProperty ?? additionalProperty ?? propertyName ?? unevaluatedProperty
  const target = locate(
    whole,
    name === undefined ? failure.instancePath : childPointer(failure.instancePath, String(name)),
  )
  if (failure.keyword === 'propertyNames')
    return { pointer: target.pointer, code: failure.keyword, key: 'propertyNames' }
  const keyword = missingProperty === undefined ? failure.keyword : target.value === undefined ? 'required' : 'not'
  return {
    ...issueOf({ ...failure, keyword }, target.pointer, target.spec),
    code: failure.keyword.replace('recursion', '$ref'),
  }
}

function forkIssue(scope: Scope, whole: Whole, fork: Fork, settled: Settled): Issue | undefined {
  const { content, pointer } = whole
  const verdicts = liveBranches(fork).map((branch) => ({ branch, failures: scope.validator.test(branch, content) }))
  const passing = verdicts.filter(({ failures }) => failures.length === 0)
  if (passing.length === 1 || (passing.length > 1 && fork.keyword === 'anyOf')) return undefined

  const waiting = settled.undecided.find((entry) => entry.fork === fork)
  if (waiting) {
    const decider = waiting.name === undefined ? undefined : childNamed(whole, waiting.name)
    if (decider)
      return issueOf(failureOf(decider.value === undefined ? 'required' : 'enum'), decider.pointer, decider.spec)
    return { pointer, code: whole.given ? fork.keyword : 'required', key: 'required.choice' }
  }

  const isGiven = (name: string) => member(content, name) !== undefined
  const needs = (passing.length > 1 ? passing : verdicts).map(({ branch }) =>
    [...requiredNames(branch)].filter((name) => childNamed(whole, name) && !childNamed(whole, name)?.requiredBy),
  )
  const others = [...new Set(needs.flatMap((names) => names.slice(0, 1)))].map((name) => childPointer(pointer, name))
  if (others.length > 1 && needs.every((names) => names.length > 0)) {
    if (passing.length > 1) return { pointer: others.at(-1) ?? pointer, code: fork.keyword, key: 'onlyOne', others }
    if (!needs.flat().some(isGiven)) {
      return {
        pointer: others[0] ?? pointer,
        code: fork.keyword,
        key: fork.keyword === 'anyOf' ? 'atLeastOne' : 'exactlyOne',
        others,
      }
    }
  }
  // What is wrong inside explains a failing branch better than the branch can.
  if (whole.issues.length > 0) return undefined
  if (passing.length > 1) return { pointer, code: fork.keyword, key: 'ambiguous' }
  const begun = (index: number) => (needs[index]?.some(isGiven) ? 0 : 1000)
  const [closest] = verdicts
    .map(({ failures }, index) => ({ failures, distance: begun(index) + failures.length }))
    .sort((a, b) => a.distance - b.distance)
  return issueFrom(whole, closest?.failures ?? [])
}

/** What is wrong with a group or list as a whole: its size, its `not`, and the forks that judge it. */
export function judgeWhole(scope: Scope, whole: Whole, settled: Settled): Issue[] {
  const { pointer, spec, content } = whole
  const issues: (Issue | undefined)[] = []
  for (const rule of spec.rules) {
    // Two rows that are both still blank are not the same answer twice.
    const counts = ({ keyword }: Failure) => keyword !== 'uniqueItems' || whole.issues.length === 0
    const failure = rule.never ? failureOf('not') : scope.validator.assert(rule, content).find(counts)
    issues.push(failure && issueOf(failure, pointer, spec))
    if (rule.not && scope.validator.test(rule.not, content).length === 0) {
      const others = rule.not.required
        .filter((name) => childNamed(whole, name))
        .map((name) => childPointer(pointer, name))
      issues.push({
        pointer: others.at(-1) ?? pointer,
        code: 'not',
        key: others.length > 1 ? 'notTogether' : 'misfit',
        others,
      })
    }
    for (const fork of rule.forks)
      if (liveBranches(fork).length > 1) issues.push(forkIssue(scope, whole, fork, settled))
  }
  return issues.filter((issue) => issue !== undefined)
}
