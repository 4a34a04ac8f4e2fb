// What samples have to reach, and how much of it a page does.
import type { Evaluation } from '../evaluate/evaluation.ts'
import { childNamed, type Question } from '../evaluate/question.ts'
import { choicesOf } from '../evaluate/spec/choices.ts'
import { isRecord, member } from '../json.ts'
import { outline, type Slot } from '../lint/outline/outline.ts'
import { memoised } from '../memoised.ts'
import { closure, liveBranches } from '../schema/closure.ts'
import { reachableNodes, sameAnswerNodes, type SchemaNode, type Union } from '../schema/node.ts'
import { propertyNodes, rowNodes } from '../schema/parts.ts'
import type { Validator } from '../validator/validator.ts'

/** A question to answer, or a branch to take at one. A definition has its goals anew at each place that uses it. */
export interface Goal {
  kind: 'question' | 'branch'
  slot: Slot
  /** In the schema. An `if` has both outcomes, even where one of them is not written. */
  pointer: string
}

export interface Coverage {
  reached: Set<Goal>
  /** For the goals that were within sight: the higher, the less is missing. */
  closeness: Map<Goal, number>
}

/** The closeness of a question whose group or list is answered, but which is not asked itself. */
export const NOT_ASKED = -4

/** Past this, listed values among a union's branches are a list of choices, which need not be tried one by one. */
const FEW_CONSTANTS = 3

function branchesToTake(union: Union): SchemaNode[] {
  const live = liveBranches(union)
  const open = live.filter((branch) => !choicesOf([branch]))
  if (live.length < 2 || open.length === 0) return []
  return live.length - open.length > FEW_CONSTANTS ? open : live
}

const outcomeOf = (node: SchemaNode, holds: boolean) => `${node.pointer}/${holds ? 'then' : 'else'}`

const branchPointers = memoised((node: SchemaNode): string[] => [
  ...(node.if && (node.then ?? node.else) ? [outcomeOf(node, true), outcomeOf(node, false)] : []),
  ...node.dependents.map((dependent) => dependent.node.pointer),
  ...node.unions.flatMap(branchesToTake).map((branch) => branch.pointer),
])

const namesRead = memoised((test: SchemaNode) => [
  ...new Set(reachableNodes([test], sameAnswerNodes).flatMap((node) => [...node.properties.keys(), ...node.required])),
])

export function partSlot(slot: Slot, name: string, isRow: boolean): Slot | undefined {
  if (!isRow) return slot.properties.get(name) ?? slot.properties.get('*')
  return slot.rows.find((row) => row.name === name) ?? slot.rows.find((row) => row.name === '[]')
}

const isForbidden = (slot: Slot): boolean =>
  (slot.declared.length > 0 && slot.declared.every((node) => node.never)) ||
  slot.sure.some((node) => node.never) ||
  (slot.parent !== undefined && isForbidden(slot.parent))

export class Goals {
  /** In the order of the form. */
  readonly all: Goal[] = []
  readonly root: Slot
  readonly slots: [Slot, ...Slot[]]
  readonly #bySlot = new Map<Slot, { question: Goal; branches: Map<string, Goal> }>()
  readonly #validator: Validator

  constructor(root: SchemaNode, validator: Validator) {
    const slots = outline(root)
    this.slots = slots
    this.root = slots[0]
    this.#validator = validator
    for (const slot of slots.filter((other) => !other.parent || !isForbidden(other))) {
      const question: Goal = {
        kind: 'question',
        slot,
        pointer: (slot.declared[0] ?? slot.parent?.declared[0])?.pointer ?? '',
      }
      const branches = slot.nodes.flatMap(branchPointers).map((pointer): Goal => ({ kind: 'branch', slot, pointer }))
      const byPointer = new Map(branches.map((goal) => [goal.pointer, goal]))
      this.#bySlot.set(slot, { question, branches: byPointer })
      this.all.push(question, ...byPointer.values())
    }
  }

  /** Nothing for a slot that lies deeper in a recursion than samples go. */
  questionAt(slot: Slot | undefined): Goal | undefined {
    return slot && this.#bySlot.get(slot)?.question
  }

  /** `isFinished` counts only what is in the clean answers. Before that, a group counts as if it were to be answered. */
  coverageOf(page: Evaluation, isFinished: boolean): Coverage {
    const coverage: Coverage = { reached: new Set(), closeness: new Map() }
    const note = (goal: Goal | undefined, isReached: boolean, closeness: number) => {
      if (!goal) return
      if (isReached) coverage.reached.add(goal)
      coverage.closeness.set(goal, Math.max(closeness, coverage.closeness.get(goal) ?? -Infinity))
    }

    // The entries of a multiple choice, or of a list of files, have a value but no question.
    const visit = (slot: Slot | undefined, inherited: SchemaNode[], value: unknown, question?: Question): void => {
      const goals = slot && this.#bySlot.get(slot)
      if (!slot || !goals || (isFinished && question && page.stop?.unreached.has(question.pointer))) return
      const isAnswered = (value ?? undefined) !== undefined
      const hasNothingToAnswer = question?.kind === 'note' || (question && holdsOnlyNotes(question))
      note(goals.question, isAnswered || Boolean(hasNothingToAnswer), 0)
      if (!isAnswered && !hasNothingToAnswer) return

      for (const part of [...slot.rows, ...slot.properties.values()]) note(this.questionAt(part), false, NOT_ASKED)
      const own = [...(question?.spec.nodes ?? []), ...inherited]
      const nodes = this.#followBranches(own, value, question, isFinished, (pointer, isTaken, closeness) =>
        note(goals.branches.get(pointer), isTaken, closeness),
      )
      const isRow = Array.isArray(value) || question?.kind === 'list'
      const visitPart = (name: string, part: unknown, child?: Question) => {
        const partNodes = nodes.flatMap((node) => (isRow ? rowNodes(node, Number(name)) : propertyNodes(node, name)))
        visit(partSlot(slot, name, isRow), partNodes, part, child)
      }
      if (question?.kind === 'group' || question?.kind === 'list')
        for (const child of question.children) visitPart(child.name, isFinished ? child.value : child.content, child)
      else if (Array.isArray(value) || isRecord(value))
        for (const [name, part] of Object.entries(value)) visitPart(name, part)
    }
    visit(this.root, [], isFinished ? page.root.value : page.root.content, page.root)
    return coverage
  }

  /** The nodes that hold for a value. It goes further than the evaluator, into unions that only judge. */
  #followBranches(
    start: SchemaNode[],
    value: unknown,
    question: Question | undefined,
    isFinished: boolean,
    note: (pointer: string, isTaken: boolean, closeness: number) => void,
  ): SchemaNode[] {
    const nodes = new Map<string, SchemaNode>()
    const enter = (node: SchemaNode | undefined) => {
      // What the evaluator adds itself has no pointer of its own.
      for (const part of node ? closure(node) : []) if (part.id >= 0) nodes.set(part.pointer, part)
    }
    const asked = (names: string[]) => names.filter((name) => question && childNamed(question, name)).length
    const inForce = new Set(question?.spec.nodes.map((node) => node.pointer))
    start.forEach(enter)
    if (value === undefined) return [...nodes.values()]

    for (const node of nodes.values()) {
      if (node.if && (node.then ?? node.else)) {
        const misses = this.#validator.test(node.if, value).length
        const closeness = 2 * asked(namesRead(node.if))
        note(outcomeOf(node, true), misses === 0, closeness - misses)
        note(outcomeOf(node, false), misses > 0, closeness)
        enter(misses === 0 ? node.then : node.else)
      }
      for (const { name, node: dependent } of node.dependents) {
        const isTaken = member(value, name) !== undefined
        note(dependent.pointer, isTaken, 2 * asked([name]))
        if (isTaken) enter(dependent)
      }
      for (const branches of node.unions.map(branchesToTake)) {
        const isDecided = branches.some(({ pointer }) => inForce.has(pointer))
        for (const branch of branches) {
          const misses = this.#validator.test(branch, value).length
          const isTaken = isDecided ? inForce.has(branch.pointer) : misses === 0
          note(branch.pointer, isTaken, -misses)
          // One that only judges may yet come to pass, and the conditions in it show how.
          if (isTaken || (!isDecided && !isFinished)) enter(branch)
        }
      }
    }
    return [...nodes.values()]
  }
}

const holdsOnlyNotes = ({ kind, children, closed, shapes }: Question): boolean =>
  (kind === 'group' || (kind === 'list' && children[0]?.role === 'position')) &&
  !closed &&
  shapes.length === 0 &&
  children.every((child) => child.kind === 'note' || holdsOnlyNotes(child))
