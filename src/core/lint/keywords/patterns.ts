import { childPointer } from '../../pointer.ts'
import { findAmbiguousRepeat } from './backtracking.ts'
import { quote, lintWarning, type FixableFinding } from '../finding.ts'
import type { LintContext } from '../context.ts'

/** Patterns that compile, and yet do not do what their author meant. */
export function* checkPatterns({ schema }: LintContext): Iterable<FixableFinding> {
  const repeats = new Map<string, string | undefined>()
  for (const node of schema.nodes) {
    const written = node.patterns.map(({ source, node: { pointer } }) => ({ source, pointer }))
    const { pattern } = node.assertions
    if (typeof pattern === 'string') written.push({ source: pattern, pointer: childPointer(node.pointer, 'pattern') })

    for (const { source, pointer } of written) {
      if (!repeats.has(source)) repeats.set(source, findAmbiguousRepeat(source))
      const repeat = repeats.get(source)
      if (repeat !== undefined) {
        const message =
          `${quote(repeat)} can match the same text in many ways, so a long answer may take too many steps to match, and be refused. ` +
          'Make each repeat start with something that the one before cannot end with, as in "[a-z]+( [a-z]+)*".'
        yield lintWarning(pointer, 'slow_pattern', message)
      } else if (/^\/\^.*\/[a-z]*$|^\/.*\$\/[a-z]*$/.test(source)) {
        yield lintWarning(
          pointer,
          'bad_pattern',
          'The slashes count as part of this pattern, so nothing matches it. Remove them and any flags.',
        )
      }
    }
  }
}
