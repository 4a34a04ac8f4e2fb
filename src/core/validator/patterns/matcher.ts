// A backtracking matcher that never tries the same step at the same place twice, and gives up past a number of steps.
// Its functions are copied as text into the validators that need them, so they use nothing but each other, and declare
// no named function inside (some compilers wrap those in a helper).
import type { PatternNode, PatternTree } from './pattern-tree.ts'

interface CharacterSet {
  pattern: RegExp
  /** Verdicts on the Latin and Arabic-script code points: 0 unknown, 1 in, 2 out. */
  known: Uint8Array
}

interface Step {
  type: Exclude<PatternNode['type'], 'sequence' | 'repeat'> | 'lookNot' | 'progress' | 'match'
  next: number
  /** A choice's second way, a look-around's first step, or a register. */
  operand: number
  /** 1, or -1 inside a look-behind. */
  direction: number
  set: CharacterSet | undefined
}

interface Program {
  steps: Step[]
  sets: Map<string, CharacterSet>
  first: number
  /** It serves texts up to this length. */
  longest: number
}

interface Search {
  steps: Step[]
  codes: Int32Array
  registers: Int32Array
  /** A bit for each step at each place. Left out with back-references, where the same step can fare differently. */
  tried: Uint8Array | undefined
  /** Pairs: a step and a place to go back to, or the complement of a register and its former value. */
  stack: Int32Array
  stepsLeft: number
}

/** What all the patterns of a form share during one evaluation. */
export interface Budget {
  stepsLeft: number
  /** Undefined for a text that took too many steps. */
  verdicts?: Map<PatternTree, Map<string, boolean | undefined>>
}

function giveUp(): never {
  throw new RangeError('This text takes too many steps to match')
}

function addStep({ steps }: Program, type: Step['type'], next: number, operand = 0, direction = 1, set?: CharacterSet) {
  if (steps.length > 100_000) giveUp()
  return steps.push({ type, next, operand, direction, set }) - 1
}

/** Adds the steps of `node`, which go on to `next`, and returns the first. */
function addNode(program: Program, node: PatternNode, next: number, direction: number): number {
  switch (node.type) {
    case 'character': {
      const key = `${node.flags}/${node.source}`
      const set = program.sets.get(key) ?? { pattern: new RegExp(node.source, node.flags), known: new Uint8Array(2048) }
      program.sets.set(key, set)
      return addStep(program, 'character', next, 0, direction, set)
    }
    case 'sequence':
      return (direction > 0 ? [...node.parts].reverse() : node.parts).reduce(
        (rest, part) => addNode(program, part, rest, direction),
        next,
      )
    case 'choice':
      return node.parts
        .map((part) => addNode(program, part, next, direction))
        .reduceRight((others, first) => addStep(program, 'choice', first, others))
    case 'look': {
      const body = addNode(program, node.body, addStep(program, 'match', 0), node.behind ? -1 : 1)
      return addStep(program, node.negate ? 'lookNot' : 'look', next, body)
    }
    case 'repeat':
      return addRepeat(program, node, next, direction)
    default:
      return addStep(program, node.type, next, 'register' in node ? node.register : 0, direction)
  }
}

/** Counted turns are written out. An optional turn must take a character, so a count past the text's length is none. */
function addRepeat(program: Program, node: PatternNode & { type: 'repeat' }, next: number, direction: number): number {
  const { body, min, max = Infinity, lazy, register } = node
  const isEndless = max - min >= program.longest
  let first = next
  for (let turn = isEndless ? 1 : max - min; turn > 0; turn--) {
    const choice = addStep(program, 'choice', next, next)
    let way = isEndless ? choice : first
    if (register !== undefined) way = addStep(program, 'progress', way, register)
    way = addNode(program, body, way, direction)
    if (register !== undefined) way = addStep(program, 'save', way, register)
    ;(program.steps[choice] as Step)[lazy ? 'operand' : 'next'] = way
    first = choice
  }
  if (min > 100_000) giveUp()
  for (let turn = 0; turn < min; turn++) first = addNode(program, body, first, direction)
  return first
}

function isInSet(search: Search, { pattern, known }: CharacterSet, code: number): boolean {
  if (code < known.length) return (known[code] ||= pattern.test(String.fromCharCode(code)) ? 1 : 2) === 1
  search.stepsLeft -= 4
  return pattern.test(String.fromCodePoint(code))
}

function pushPair(search: Search, top: number, first: number, second: number): number {
  if (top === search.stack.length) {
    const larger = new Int32Array(2 * top)
    larger.set(search.stack)
    search.stack = larger
  }
  search.stack[top] = first
  search.stack[top + 1] = second
  return top + 2
}

/** The place after the text that a group captured, if it stands at `place` again; else -1. */
function afterCaptured(search: Search, { operand, direction }: Step, place: number): number {
  const [from = -1, to = -1] = [search.registers[operand], search.registers[operand + 1]]
  const length = from < 0 || to < 0 ? 0 : to - from
  const start = direction > 0 ? place : place - length
  for (let offset = 0; offset < length; offset++, search.stepsLeft--) {
    if (search.codes[from + offset] !== search.codes[start + offset]) return -1
  }
  return place + direction * length
}

/** Whether the steps from `index` match at `place`. The stack below `base` belongs to the callers. */
function matchesAt(search: Search, index: number, place: number, base: number, isLookAround: boolean): boolean {
  const { steps, codes, registers, tried } = search
  const triedHere: number[] = []
  let top = base
  for (;;) {
    if (--search.stepsLeft < 0) giveUp()
    const step = steps[index] as Step
    let holds = true
    switch (step.type) {
      case 'character': {
        const at = step.direction > 0 ? place : place - 1
        holds = at >= 0 && at < codes.length && isInSet(search, step.set as CharacterSet, codes[at] as number)
        place += step.direction
        break
      }
      case 'choice':
        if (tried) {
          const bit = place * steps.length + index
          const byte = tried[bit >> 3] as number
          holds = (byte & (1 << (bit & 7))) === 0
          tried[bit >> 3] = byte | (1 << (bit & 7))
          if (holds && isLookAround) triedHere.push(bit)
        }
        if (holds) top = pushPair(search, top, step.operand, place)
        break
      case 'start':
      case 'end':
        holds = place === (step.type === 'start' ? 0 : codes.length)
        break
      case 'look':
      case 'lookNot':
        for (let register = 0; register < registers.length; register++, search.stepsLeft--) {
          top = pushPair(search, top, ~register, registers[register] as number)
        }
        holds = matchesAt(search, step.operand, place, top, true) === (step.type === 'look')
        break
      case 'save':
      case 'clear':
        top = pushPair(search, top, ~step.operand, registers[step.operand] as number)
        registers[step.operand] = step.type === 'save' ? place : -1
        break
      case 'progress':
        holds = registers[step.operand] !== place
        break
      case 'backreference':
        place = afterCaptured(search, step, place)
        holds = place >= 0
        break
      case 'match':
        // What a look-around tried on its way to a match has not failed, and may be needed from another place.
        if (tried) for (const bit of triedHere) tried[bit >> 3] = (tried[bit >> 3] as number) & ~(1 << (bit & 7))
        return true
    }
    index = holds ? step.next : -1
    while (index < 0) {
      if (top === base) return false
      place = search.stack[--top] as number
      index = search.stack[--top] as number
      if (index < 0) registers[~index] = place
    }
  }
}

function matchesText(tree: PatternTree, programs: Map<number, Program>, text: string, budget: Budget): boolean {
  const codes = new Int32Array(text.length)
  let length = 0
  for (let index = 0; index < text.length; index++) {
    const code = tree.unicode ? (text.codePointAt(index) as number) : text.charCodeAt(index)
    codes[length++] = code
    if (code > 0xffff) index++
  }
  let longest = 16
  while (longest < length) longest *= 4
  let program = programs.get(longest)
  if (!program) {
    program = { steps: [], sets: new Map(), first: 0, longest }
    program.first = addNode(program, tree.root, addStep(program, 'match', 0), 1)
    programs.set(longest, program)
  }
  const { steps, first } = program
  const bits = steps.length * (length + 1)
  const allowed = Math.min(budget.stepsLeft, 4_000_000, 50_000 + 2 * length * (tree.size + 32))
  const search = {
    steps,
    codes: length < codes.length ? codes.subarray(0, length) : codes,
    registers: new Int32Array(tree.registers).fill(-1),
    tried: tree.registers === 0 && bits < 2 ** 28 ? new Uint8Array((bits >> 3) + 1) : undefined,
    stack: new Int32Array(16),
    stepsLeft: allowed,
  }
  try {
    return matchesAt(search, first, 0, 0, false)
  } finally {
    budget.stepsLeft -= allowed - search.stepsLeft + ((search.tried?.length ?? 0) >> 6)
  }
}

/**
 * Tests texts as `RegExp` does, or throws a `RangeError` for one that takes too many steps. Steps are counted rather than
 * time, so that a page and the server agree.
 */
export function boundedMatcher(tree: PatternTree, budget: Budget): Pick<RegExp, 'test'> {
  const programs = new Map<number, Program>()
  return {
    test(text) {
      // An answer is judged several times in one evaluation.
      const verdicts = budget.verdicts?.get(tree) ?? new Map<string, boolean | undefined>()
      budget.verdicts?.set(tree, verdicts)
      if (!verdicts.has(text) && budget.stepsLeft > 0) {
        verdicts.set(text, undefined).set(text, matchesText(tree, programs, text, budget))
      }
      return verdicts.get(text) ?? giveUp()
    },
  }
}

/** Starts or ends an evaluation, whose answers share the steps of a fraction of a second. Tells whether any were left. */
export function resetBudget(budget: Budget, isEvaluating: unknown): boolean {
  const hadSteps = budget.stepsLeft > 0
  budget.stepsLeft = isEvaluating ? 5_000_000 : Infinity
  budget.verdicts = isEvaluating ? new Map() : undefined
  return hadSteps
}

/** `boundedMatcher` and all that it needs. */
export const MATCHER_FUNCTIONS = [
  giveUp,
  addStep,
  addNode,
  addRepeat,
  isInSet,
  pushPair,
  afterCaptured,
  matchesAt,
  matchesText,
  boundedMatcher,
  resetBudget,
]
