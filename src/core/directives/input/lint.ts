import { usesOf, type LintContext } from '../../lint/context.ts'
import { lintError, lintWarning, quote, type FixableFinding } from '../../lint/finding.ts'
import { findAmbiguousRepeat } from '../../lint/keywords/backtracking.ts'
import type { Slot } from '../../lint/outline/outline.ts'
import { childPointer } from '../../pointer.ts'
import type { SchemaNode } from '../../schema/node.ts'
import { readIban } from './iban/lazy-meaning.ts'
import { readMonth } from './month/lazy-meaning.ts'
import { readPhone } from './phone/lazy-meaning.ts'

interface Input {
  name: string
  accepts(text: string): boolean
  /** A usual answer as it is stored, and as an author may think that it is. */
  stored: string
  typed: string[]
}

const INPUTS = new Map<unknown, Input>([
  [
    'phone',
    {
      name: 'a phone number',
      accepts: (text) => readPhone(text) !== undefined,
      stored: '+9647501234567',
      typed: ['07501234567', '0750 123 4567', '7501234567', '9647501234567', '009647501234567'],
    },
  ],
  [
    'iban',
    {
      name: 'an IBAN',
      accepts: (text) => 'value' in readIban(text),
      stored: 'IQ98NBIQ850123456789012',
      typed: ['IQ98 NBIQ 8501 2345 6789 012'],
    },
  ],
  [
    'month',
    {
      name: 'a month',
      accepts: (text) => 'value' in readMonth(text),
      stored: '2027-03',
      typed: ['03/2027', '03-2027', '2027/03', '2027-03-01'],
    },
  ],
])

/** Those that no phone number, IBAN or month can meet. */
const OTHER_FORMATS = /^(date|time|date-time|email|ur[il]|uuid|data-url|binary)$/

export function* checkInput({ slots }: LintContext): Iterable<FixableFinding> {
  for (const { slot, node, value, pointer } of usesOf(slots, '__input')) {
    const input = INPUTS.get(value)
    if (!input || !slot.types.has('string')) continue
    const nodes = [...new Set([...slot.sure, node])]
    const format = nodes.map(({ assertions }) => assertions.format).find((it) => OTHER_FORMATS.test(String(it)))
    if (format !== undefined) {
      yield lintError(pointer, 'wrong_type', `${quote(value)} cannot have "format": ${quote(format)}. Remove one.`)
    } else if (isNotTyped(slot)) {
      yield lintWarning(pointer, 'ignored_option', '"__input" has no effect on a choice or a file. Remove it.')
    } else {
      for (const each of nodes) yield* checkKeywords(each, input)
    }
  }
}

const isNotTyped = ({ sure }: Slot) =>
  sure.some(({ values, directives }) => values ?? directives.__enumFrom ?? directives.__isUpload)

function* checkKeywords({ assertions, source, pointer }: SchemaNode, input: Input): Iterable<FixableFinding> {
  const { pattern, maxLength } = assertions
  const clash = (keyword: string) =>
    lintWarning(
      childPointer(pointer, keyword),
      'unsatisfiable',
      `"${keyword}" is tested on the stored spelling, and refuses ${quote(input.stored)}. Remove it, or write it for that spelling.`,
    )
  if (typeof maxLength === 'number' && maxLength < input.stored.length) yield clash('maxLength')
  if (typeof pattern === 'string' && wantsTypedSpelling(pattern, input)) yield clash('pattern')
  if (typeof source.default === 'string' && source.default.trim() !== '' && !input.accepts(source.default)) {
    const message = `The default ${quote(source.default)} is not ${input.name}. Write one like ${quote(input.stored)}, or remove it.`
    yield lintWarning(childPointer(pointer, 'default'), 'invalid_default', message)
  }
}

function wantsTypedSpelling(pattern: string, { stored, typed }: Input): boolean {
  try {
    const regExp = new RegExp(pattern, 'u')
    return !findAmbiguousRepeat(pattern) && !regExp.test(stored) && typed.some((text) => regExp.test(text))
  } catch {
    // A pattern that cannot be read has a finding of its own.
    return false
  }
}
