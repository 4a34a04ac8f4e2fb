import { member } from '../json.ts'
import { memoised } from '../memoised.ts'
import { closure, closureOf, liveBranches } from '../schema/closure.ts'
import { reach, sameAnswerRules, type Fork, type Rule } from '../schema/rule.ts'
import { planFork, propertyIndex } from './forks.ts'
import { firstFailure } from './issues.ts'
import type { Outcome, Question, Scope, ShapeChoice } from './question.ts'

/** A rule in force. */
export interface Layer {
  rule: Rule
  /** The answers that put it in force. Its questions follow them, and it does not narrow their choices. */
  reads: string[]
  /** The answers that picked it among the branches of a fork, about which it has nothing more to say. */
  pickedBy: string[]
}

/** Which rules are in force, given the answers so far. */
export interface Settled {
  base: Rule[]
  layers: Layer[]
  shapes: ShapeChoice[]
  /** Forks that no branch is in force for yet, each with the question that it waits for. */
  undecided: { fork: Fork; name?: string }[]
  /** Whether an answer could change any of this. */
  conditional: boolean
  /** False when the conditions contradict each other, so that no answer may be dropped on their word. */
  hides: boolean
}

/** The branch that the citizen picked, by the pointer of its fork. */
export type Picks = Record<string, number>

let lastKey = 0
const ruleKey = memoised<Rule, number>(() => ++lastKey)
export const rulesKey = memoised((rules: Rule[]) => rules.map(ruleKey).join())

const namesRead = memoised((test: Rule) => [
  ...new Set(reach([test], sameAnswerRules).flatMap((rule) => [...rule.properties.keys(), ...rule.required])),
])

const byName = memoised((children: Question[]) => new Map(children.map((child) => [child.name, child])))

export const childNamed = ({ children }: Outcome, name: string): Question | undefined => byName(children).get(name)

/**
 * An `if` about a property holds while that property is missing. Where it has to be answered anyway, the citizen
 * is spared both branches until it is.
 */
function waitsForAnswer(test: Rule, seen: Outcome): boolean {
  return namesRead(test).some((name) => {
    const child = childNamed(seen, name)
    if (!child?.requiredBy) return false
    if (child.kind !== 'group') return child.value === undefined
    return (propertyIndex(test).get(name) ?? []).some((inner) => waitsForAnswer(inner, child))
  })
}

/**
 * `seen` is what the last round made of the answers; without it only what needs no answer is settled. The same
 * outcome is always the same object.
 */
export function settle(scope: Scope, base: Rule[], picks: Picks, seen?: Outcome): Settled {
  const isStart = !seen && Object.keys(picks).length === 0
  const start = isStart ? scope.settled.get(rulesKey(base)) : undefined
  if (start) return start
  const fresh = followConditions(scope, base, picks, seen)
  const layers = fresh.layers.map(({ rule, reads }) => `${ruleKey(rule)}:${reads.join()}`)
  const key = `${rulesKey(base)}|${layers.join()}|${fresh.undecided.map(({ name }) => name).join()}|${fresh.shapes.map(({ fork }) => fork).join()}`
  const settled = scope.settled.get(key) ?? fresh
  scope.settled.set(key, settled)
  if (isStart) scope.settled.set(rulesKey(base), settled)
  return settled
}

function followConditions(scope: Scope, base: Rule[], picks: Picks, seen?: Outcome): Settled {
  const settled: Settled = { base, layers: [], shapes: [], undecided: [], conditional: false, hides: true }
  const visited = new Set<Rule>()
  const content = seen?.content

  function apply(layer: Layer, outer: Rule[]): void {
    const around = outer.includes(layer.rule) ? outer : [...outer, layer.rule]
    settled.layers.push(layer)
    for (const rule of closure(layer.rule)) {
      if (visited.has(rule)) continue
      visited.add(rule)
      settled.conditional ||= Boolean(rule.if) || rule.dependents.length > 0
      if (rule.if && seen && content !== undefined && !waitsForAnswer(rule.if, seen)) {
        const branch = scope.validator.test(rule.if, content).length === 0 ? rule.then : rule.else
        if (branch) apply({ rule: branch, reads: [...layer.reads, ...namesRead(rule.if)], pickedBy: [] }, around)
      }
      for (const { name, rule: dependent } of rule.dependents) {
        if (member(content, name) !== undefined) apply({ rule: dependent, reads: [name], pickedBy: [] }, around)
      }
      for (const fork of rule.forks) {
        const branches = liveBranches(fork)
        if (branches.length > 1) decide(fork, branches, layer.reads, [], around)
      }
    }
  }

  function decide(fork: Fork, branches: Rule[], reads: string[], pickedBy: string[], around: Rule[]): void {
    const enter = (rule: Rule, picked = pickedBy) =>
      apply({ rule, reads: [...reads, ...picked], pickedBy: picked }, around)
    const key = [fork.pointer, rulesKey(branches), rulesKey(around), pickedBy.length].join('|')
    const plan = scope.plans.get(key) ?? planFork(fork.keyword, branches, around, reads, pickedBy)
    scope.plans.set(key, plan)

    if (plan.kind === 'shapes') {
      const id =
        pickedBy.length > 0
          ? `${fork.pointer}:${branches.map((branch) => fork.branches.indexOf(branch)).join()}`
          : fork.pointer
      const branch = branches[picks[id] ?? -1]
      settled.shapes.push({ fork: id, shapes: plan.shapes, picked: branch && picks[id] })
      return branch ? enter(branch) : void settled.undecided.push({ fork })
    }
    for (const rule of plan.asks) enter(rule)
    if (plan.kind === 'rule') return

    settled.conditional = true
    const answer = member(content, plan.name)
    const admits = (branch: Rule) => !firstFailure(scope, closureOf(propertyIndex(branch).get(plan.name) ?? []), answer)
    const [branch, ...others] = answer === undefined ? [] : branches.filter(admits)
    if (!branch) settled.undecided.push({ fork, name: plan.name })
    else if (others.length === 0) enter(branch, [...pickedBy, plan.name])
    else decide(fork, [branch, ...others], reads, [...pickedBy, plan.name], around)
  }

  for (const rule of base) apply({ rule, reads: [], pickedBy: [] }, base)
  return settled
}
