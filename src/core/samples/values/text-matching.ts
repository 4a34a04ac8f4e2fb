import { patternTree, type PatternNode, type PatternTree } from '../../validator/patterns/pattern-tree.ts'
import { memoised } from '../../memoised.ts'
import type { Random } from '../random.ts'

const LONGEST = 20_000

/** What a citizen could type, the plainest first. */
const ALPHABETS = [
  '123456789',
  'abcdefghijklmnopqrstuvwxyz',
  'ABCDEFGHIJKLMNOPQRSTUVWXYZ',
  'ابتجدرسلمن',
  '0',
  '-._/@#+!$%&*:,()',
  ' ',
]

/** The characters that one place in a pattern takes, by alphabet. */
const charactersOf = memoised(({ source, flags }: Extract<PatternNode, { type: 'character' }>): string[][] => {
  const pattern = new RegExp(`^(?:${source})$`, flags)
  const usual = ALPHABETS.map((alphabet) => [...alphabet].filter((character) => pattern.test(character)))
  if (usual.some((characters) => characters.length > 0)) return usual.filter((characters) => characters.length > 0)
  const others: string[] = []
  for (let code = 0x21; code < 0x20000 && others.length < 9; code++)
    if (pattern.test(String.fromCodePoint(code))) others.push(String.fromCodePoint(code))
  return [others]
})

function treeOf(pattern: string): PatternTree | undefined {
  for (const flags of ['u', '']) {
    try {
      return patternTree(new RegExp(pattern, flags))
    } catch {
      // Many patterns are written for engines that have no Unicode mode.
    }
  }
  return undefined
}

/**
 * Texts that probably match a pattern, plain ones first. Look-arounds are left to chance, so each has to be tested.
 * `length` is about how long they should be, where the pattern leaves that open.
 */
export function* textsMatching(pattern: string, length: number, random: Random, count: number): Generator<string> {
  const tree = treeOf(pattern)
  for (let turn = 0; tree && turn < count; turn++) {
    const registers: number[] = []
    let text = ''
    let steps = 5 * LONGEST
    const write = (node: PatternNode | undefined): void => {
      if (!node || text.length > LONGEST || steps-- < 0) return
      switch (node.type) {
        case 'character': {
          const alphabets = charactersOf(node)
          const characters = turn < 4 ? alphabets[turn % Math.max(alphabets.length, 1)] : random.pick(alphabets)
          text += random.pick(characters ?? []) ?? ''
          return
        }
        case 'sequence':
          return node.parts.forEach(write)
        case 'choice':
          return write(random.pick(node.parts))
        case 'repeat': {
          const { min, max = Infinity, lazy, body } = node
          const wanted = turn % 3 === 2 ? random.below(length + 2) : length - text.length
          const isOptionalPart = max === 1 || (lazy && turn % 2 === 0)
          const [start, further] = [text.length, isOptionalPart ? Number(turn > 3 && random.next() < 0.5) : wanted]
          for (let done = 0; done < max && steps > 0 && text.length <= LONGEST; done++) {
            if (done >= min && (text.length - start >= further || done > min + further)) break
            write(body)
          }
          return
        }
        case 'save':
          registers[node.register] = text.length
          return
        case 'backreference':
          text += text.slice(registers[node.register] ?? 0, registers[node.register + 1] ?? 0)
          return
        default:
      }
    }
    write(tree.root)
    yield text
    // A pattern that is not anchored at its end says nothing of the rest.
    if (text.length < length) yield text.padEnd(length, 'x')
  }
}
