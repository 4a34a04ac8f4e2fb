import { childPointer } from '../../pointer.ts'
import { followSelector } from '../outline/follow-selector.ts'
import { asValue, didYouMean } from '../nearest.ts'
import type { Slot } from '../outline/outline.ts'
import { lintError, quote, lintWarning, type FixableFinding } from '../finding.ts'
import { usesOf, type LintContext } from '../context.ts'
import { SELECTOR } from '../../directives/options.ts'
import { findOptions } from './option-schema.ts'
import { DIRECTIVES } from './vocabulary.ts'

interface WrittenSelector {
  text: string
  from: Slot
  pointer: string
}

function* writtenSelectors(slots: Slot[]): Iterable<WrittenSelector> {
  for (const [directive, schema] of Object.entries(DIRECTIVES)) {
    for (const use of usesOf(slots, directive)) {
      for (const { path, value: text } of findOptions(use.value, schema, [SELECTOR])) {
        if (typeof text !== 'string' || text.trim() === '') continue
        yield { text, from: use.slot, pointer: childPointer(use.pointer, ...path) }
      }
    }
  }
}

/** Whether each selector, in any directive, names an answer. */
export function* checkSelectors({ root, slots, nearest }: LintContext): Iterable<FixableFinding> {
  const worksSomewhere = new Set<string>()
  const misses: (WrittenSelector & { miss: string; meant?: string })[] = []
  for (const written of writtenSelectors(slots)) {
    const followed = followSelector(written.text, written.from, root, nearest)
    if ('miss' in followed) misses.push({ ...written, ...followed })
    else worksSomewhere.add(written.pointer)
  }

  for (const { text, from, pointer, miss, meant } of misses) {
    if (worksSomewhere.has(pointer)) {
      const message = `${quote(text)} matches nothing where this is used as ${quote(from.path)}: ${miss}. Start it from the root, or give that use its own definition.`
      yield lintWarning(pointer, 'bad_selector', message)
    } else {
      const advice = didYouMean(meant, 'A selector starts at the root, or at the object around the question with "./".')
      yield lintError(pointer, 'bad_selector', `${quote(text)} matches nothing: ${miss}. ${advice}`, asValue(meant))
    }
  }
}
