import { RegExpParser, visitRegExpAST, type AST } from '@eslint-community/regexpp'

/** A pattern as plain data, which can be written into a precompiled validator. Registers hold places in the text. */
export type PatternNode =
  | { type: 'character'; source: string; flags: string }
  | { type: 'sequence' | 'choice'; parts: PatternNode[] }
  | { type: 'repeat'; body: PatternNode; min: number; max?: number; lazy?: boolean; register?: number }
  | { type: 'look'; body: PatternNode; behind: boolean; negate: boolean }
  | { type: 'start' | 'end' }
  | { type: 'save' | 'clear' | 'backreference'; register: number }

export interface PatternTree {
  root: PatternNode
  unicode: boolean
  /** None, unless the pattern has a back-reference. */
  registers: number
  /** The length of the pattern as written. */
  size: number
}

const parse = (source: string, unicode = false) =>
  new RegExpParser().parsePattern(source, 0, source.length, { unicode })

const WORD_EDGE = parse(String.raw`(?<=\w)(?!\w)|(?<!\w)(?=\w)`)
const NO_WORD_EDGE = parse(String.raw`(?<=\w)(?=\w)|(?<!\w)(?!\w)`)
const LINE_EDGES = { start: parse('(?<!.)'), end: parse('(?!.)') }
const ANY_PREFIX: PatternNode = {
  type: 'repeat',
  body: { type: 'character', source: '[^]', flags: '' },
  min: 0,
  lazy: true,
}

const joined = (type: 'sequence' | 'choice', parts: PatternNode[]): PatternNode =>
  parts.length === 1 && parts[0] ? parts[0] : { type, parts }

function isAnchored(node: PatternNode | undefined): boolean {
  if (node?.type === 'sequence') return isAnchored(node.parts[0])
  return node?.type === 'choice' ? node.parts.every(isAnchored) : node?.type === 'start'
}

/** A look-behind is matched from its end. */
function isBackward({ parent }: AST.Node): boolean {
  if (!parent) return false
  return parent.type === 'Assertion' ? parent.kind === 'lookbehind' : isBackward(parent)
}

/** The flags inside a group such as `(?i:…)`. */
function flagsWithin({ modifiers }: AST.Group, flags: string): string {
  const kept = [...flags].filter((flag) => !modifiers?.remove?.raw.includes(flag))
  return [...new Set([...kept, ...(modifiers?.add.raw ?? '')])].join('')
}

/** The tree matches from the start of a text whenever `pattern` matches anywhere in it. */
export function patternTree({ source, flags: outerFlags, unicode }: RegExp): PatternTree {
  const pattern = parse(source, unicode)
  const referred = new Set<AST.CapturingGroup>()
  visitRegExpAST(pattern, {
    onBackreferenceEnter: ({ resolved }) => [resolved].flat().forEach((group) => referred.add(group)),
  })
  const groups = [...referred]
  const registerOf = (group: AST.CapturingGroup) => 2 * groups.indexOf(group)
  let registers = 2 * groups.length

  function choice({ alternatives }: { alternatives: AST.Alternative[] }, flags: string): PatternNode {
    const sequence = ({ elements }: AST.Alternative) => elements.map((element) => convert(element, flags))
    return joined(
      'choice',
      alternatives.map((alternative) => joined('sequence', sequence(alternative))),
    )
  }

  function assertion(node: AST.Assertion, flags: string): PatternNode {
    switch (node.kind) {
      case 'start':
      case 'end':
        return flags.includes('m') ? choice(LINE_EDGES[node.kind], flags.replace('s', '')) : { type: node.kind }
      case 'word':
        return choice(node.negate ? NO_WORD_EDGE : WORD_EDGE, flags)
      default:
        return { type: 'look', body: choice(node, flags), behind: node.kind === 'lookbehind', negate: node.negate }
    }
  }

  /** Each turn of a repeat forgets what the groups inside it captured in the turn before. */
  function repeat(quantifier: AST.Quantifier, flags: string): PatternNode {
    const { element, min, max, greedy } = quantifier
    const clears = groups
      .filter((group) => group.start >= element.start && group.end <= element.end)
      .flatMap((group) => [0, 1].map((side): PatternNode => ({ type: 'clear', register: registerOf(group) + side })))
    const turn = convert(element, flags)
    const body = joined('sequence', isBackward(quantifier) ? [turn, ...clears] : [...clears, turn])
    return {
      type: 'repeat',
      body,
      min,
      ...(max < Infinity && { max }),
      ...(!greedy && { lazy: true }),
      ...(groups.length > 0 && body.type !== 'character' && { register: registers++ }),
    }
  }

  function convert(node: AST.Element, flags: string): PatternNode {
    switch (node.type) {
      case 'Assertion':
        return assertion(node, flags)
      case 'Quantifier':
        return repeat(node, flags)
      case 'Group':
        return choice(node, flagsWithin(node, flags))
      case 'CapturingGroup': {
        const save = (side: number): PatternNode => ({ type: 'save', register: registerOf(node) + side })
        return referred.has(node) ? joined('sequence', [save(0), choice(node, flags), save(1)]) : choice(node, flags)
      }
      case 'Backreference':
        return joined(
          'sequence',
          [node.resolved].flat().map((group) => ({ type: 'backreference', register: registerOf(group) })),
        )
      case 'Character': {
        // Out of its place, what was written could mean something else: `\1`, `\c`, `{`.
        const hex = node.value.toString(16)
        return { type: 'character', source: unicode ? `\\u{${hex}}` : `\\u${hex.padStart(4, '0')}`, flags }
      }
      default:
        return { type: 'character', source: node.raw, flags }
    }
  }

  const body = choice(pattern, outerFlags)
  const root = isAnchored(body) ? body : joined('sequence', [ANY_PREFIX, body])
  return { root, unicode, registers, size: source.length }
}
