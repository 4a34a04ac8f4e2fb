import { RegExpParser, visitRegExpAST, type AST } from '@eslint-community/regexpp'
import { compilePattern } from '../../schema/assertions.ts'

/** One character's place in a pattern: the sample characters that it takes, as bits, and the places that may follow. */
interface Position {
  id: number
  takes: bigint
  next: Position[]
}

interface Fragment {
  first: Position[]
  last: Position[]
  mayBeEmpty: boolean
}

const EMPTY: Fragment = { first: [], last: [], mayBeEmpty: true }
const SAMPLES = [...Array.from({ length: 128 }, (_, code) => String.fromCharCode(code)), ...'éبێ٣\u00a0中']
/** A repeat of this many times is as bad as an endless one. */
const MANY = 10
/** Past these a pattern is left unjudged, so that no pattern makes the check itself slow. */
const [MAX_POSITIONS, MAX_STEPS] = [200, 200_000]

/**
 * The repeated part of a pattern that can match the same text in two ways, if it has one. Each repeat then doubles
 * the ways that a failing match has to try. Lookarounds and back references count as matching nothing.
 */
export function findAmbiguousRepeat(source: string): string | undefined {
  try {
    const { unicode } = compilePattern(source)
    const repeats: AST.Quantifier[] = []
    const samples = new Set(SAMPLES)
    visitRegExpAST(new RegExpParser().parsePattern(source, 0, source.length, { unicode }), {
      onQuantifierEnter: (node) => void (node.max >= MANY && /Group$/.test(node.element.type) && repeats.push(node)),
      onCharacterEnter: (node) => void (samples.size < 512 && samples.add(String.fromCodePoint(node.value))),
    })
    return repeats.find((repeat) => isAmbiguous(positionsOf(repeat, [...samples], unicode)))?.raw
  } catch {
    return undefined
  }
}

/** The Glushkov automaton of a repeat, in which a step that can be taken in two ways is listed twice. */
function positionsOf(repeat: AST.Quantifier, samples: string[], unicode: boolean): Position[] {
  const positions: Position[] = []
  let steps = 0
  const link = (from: Fragment, to: Fragment) => from.last.forEach((position) => position.next.push(...to.first))
  const loop = (body: Fragment) => (link(body, body), body)
  const sequence = (a: Fragment, b: Fragment): Fragment => {
    link(a, b)
    return {
      first: a.mayBeEmpty ? [...a.first, ...b.first] : a.first,
      last: b.mayBeEmpty ? [...a.last, ...b.last] : b.last,
      mayBeEmpty: a.mayBeEmpty && b.mayBeEmpty,
    }
  }

  function build(node: AST.Element): Fragment {
    if (positions.length > MAX_POSITIONS || steps++ > MAX_STEPS) throw new RangeError('Too large to judge')
    if (node.type === 'Assertion' || node.type === 'Backreference') return EMPTY
    if (node.type === 'Quantifier') return repeated(node)
    if (node.type === 'Group' || node.type === 'CapturingGroup') {
      const ways = node.alternatives.map((way) => way.elements.map(build).reduce(sequence, EMPTY))
      const mayBeEmpty = ways.some((way) => way.mayBeEmpty)
      return { first: ways.flatMap((way) => way.first), last: ways.flatMap((way) => way.last), mayBeEmpty }
    }
    const test = new RegExp(`^${node.raw}$`, unicode ? 'u' : '')
    const takes = samples.reduce((bits, sample) => (bits << 1n) | BigInt(test.test(sample)), 0n)
    const position = { id: positions.length, takes, next: [] }
    positions.push(position)
    return { first: [position], last: [position], mayBeEmpty: false }
  }

  /** Counts are cut down to a few copies, which keeps what matters: whether the length is fixed or may vary. */
  function repeated({ element, min, max }: AST.Quantifier): Fragment {
    let rest = max === Infinity ? { ...loop(build(element)), mayBeEmpty: true } : EMPTY
    for (let count = max === Infinity ? 0 : Math.min(max - min, 2); count > 0; count--) {
      rest = { ...sequence(build(element), rest), mayBeEmpty: true }
    }
    return Array.from({ length: Math.min(min, 6) }, () => build(element)).reduceRight((b, a) => sequence(a, b), rest)
  }

  loop(build(repeat.element))
  return positions
}

/** Whether two paths can part and meet again on the same text. */
function isAmbiguous(positions: Position[]): boolean {
  const apart = new Map<string, [Position, Position]>()
  const part = (a: Position, b: Position) => (a.takes & b.takes) !== 0n && apart.set(`${a.id} ${b.id}`, [a, b])
  let steps = 0
  for (const { next } of positions) {
    if ((steps += next.length ** 2) > MAX_STEPS) return false
    next.forEach((a, index) => next.slice(index + 1).forEach((b) => part(a, b)))
  }
  for (const [a, b] of apart.values()) {
    if (a === b) return true
    if ((steps += a.next.length * b.next.length) > MAX_STEPS) return false
    for (const afterA of a.next) for (const afterB of b.next) part(afterA, afterB)
  }
  return false
}
