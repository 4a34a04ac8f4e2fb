import { isRecord, listOf, member } from '../json.ts'
import { childPointer } from '../pointer.ts'
import { checkCycles, type Reference } from './cycles.ts'
import { boundsOf, momentTypeOf } from './dates.ts'
import { answersIn, followSelector } from './follow-selector.ts'
import { asValue, didYouMean } from './nearest.ts'
import type { Slot } from './outline.ts'
import { describe } from './placement.ts'
import { error, quote, warning, type Problem } from './problem.ts'
import { usesOf, type Subject } from './subject.ts'

type Written = Omit<Reference, 'found'>

function* writtenSelectors(slots: Slot[]): Iterable<Omit<Written, 'text'> & { text: unknown }> {
  for (const { slot: from, value, pointer } of usesOf(slots, '__enumFrom')) {
    for (const [index, text] of listOf(value).entries())
      yield { role: 'choices', from, text, pointer: childPointer(pointer, index) }
  }
  for (const { slot: from, value, pointer } of usesOf(slots, '__timeliness')) {
    if (!isRecord(value)) continue
    for (const bound of boundsOf(value, pointer)) {
      yield {
        role: 'bound',
        bound,
        from,
        text: member(bound.written, 'field'),
        pointer: childPointer(bound.pointer, 'field'),
      }
    }
    for (const option of ['if', 'unless']) {
      const condition = value[option]
      const keys = isRecord(condition) ? [option, 'field'] : [option]
      yield {
        role: 'condition',
        from,
        text: keys.reduce(member, value as unknown),
        pointer: childPointer(pointer, ...keys),
      }
    }
  }
}

/** Whether each selector names an answer that it can use. */
export function* checkSelectors({ root, slots, nearest }: Subject): Iterable<Problem> {
  const references: Reference[] = []
  const misses: (Written & { miss: string; meant?: string })[] = []
  for (const { text, ...written } of writtenSelectors(slots)) {
    if (typeof text !== 'string' || text.trim() === '') continue
    const followed = followSelector(text, written.from, root, nearest)
    if ('miss' in followed) misses.push({ ...written, text, ...followed })
    else references.push({ ...written, text, found: answersIn(followed.found) })
  }

  const worksSomewhere = new Set(references.map(({ pointer }) => pointer))
  for (const { text, from, pointer, miss, meant } of misses) {
    if (worksSomewhere.has(pointer)) {
      const message = `${quote(text)} matches nothing where this is used as ${quote(from.path)}: ${miss}. Start it from the root, or give that use its own definition.`
      yield warning(pointer, 'bad_selector', message)
    } else {
      const advice = didYouMean(meant, 'A selector starts at the root, or at the object around the question with "./".')
      yield error(pointer, 'bad_selector', `${quote(text)} matches nothing: ${miss}. ${advice}`, asValue(meant))
    }
  }
  for (const reference of references) yield* checkTarget(reference)
  yield* checkCycles(references)
}

function* checkTarget({ role, text, from, pointer, found }: Reference): Iterable<Problem> {
  const [first] = found
  if (!first) return
  if (role === 'choices' && found.every(({ types }) => types.size === 1 && types.has('object'))) {
    const [name = 'name'] = first.properties.keys()
    const meant = `${text}${text.startsWith('/') ? '/' : '.'}${name}`
    yield error(
      pointer,
      'bad_selector',
      `${quote(text)} names a group, which cannot be a choice. Name a question in it, such as ${quote(meant)}.`,
    )
  }
  if (role !== 'bound') return
  const [own, others] = [momentTypeOf(from), found.map(momentTypeOf)]
  const isComparable = (other: string | undefined) =>
    other === 'datetime' || (other && (other === 'time') === (own === 'time'))
  if (!own || others.some(isComparable)) return
  const message = `${quote(text)} is ${others[0] ? `a ${others[0]}` : describe(first)}, which cannot bound a ${own}. Name a ${own}, or give that question a "format".`
  // Plain text still bounds when it happens to read as a date.
  yield (first.types.has('string') && !others[0] ? warning : error)(pointer, 'bad_selector', message)
}
