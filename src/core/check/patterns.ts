import { childPointer } from '../pointer.ts'
import { findAmbiguousRepeat } from './backtracking.ts'
import { quote, warning, type Problem } from './problem.ts'
import type { Subject } from './subject.ts'

/** Patterns that compile, and yet do not do what their author meant. */
export function* checkPatterns({ schema }: Subject): Iterable<Problem> {
  const repeats = new Map<string, string | undefined>()
  for (const rule of schema.rules) {
    const written = rule.patterns.map(({ source, rule: { pointer } }) => ({ source, pointer }))
    const { pattern } = rule.assertions
    if (typeof pattern === 'string') written.push({ source: pattern, pointer: childPointer(rule.pointer, 'pattern') })

    for (const { source, pointer } of written) {
      if (!repeats.has(source)) repeats.set(source, findAmbiguousRepeat(source))
      const repeat = repeats.get(source)
      if (repeat !== undefined) {
        const message =
          `${quote(repeat)} can match the same text in many ways, so one long wrong answer can freeze the page or the server. ` +
          'Make each repeat start with something that the one before cannot end with, as in "[a-z]+( [a-z]+)*".'
        yield warning(pointer, 'slow_pattern', message)
      } else if (/^\/\^.*\/[a-z]*$|^\/.*\$\/[a-z]*$/.test(source)) {
        yield warning(
          pointer,
          'bad_pattern',
          'The slashes count as part of this pattern, so nothing matches it. Remove them and any flags.',
        )
      }
    }
  }
}
