// What `check` and the studio know of each function. A citizen never downloads it.
import type { FunctionName } from './functions.ts'

/** `unknown` is what a mistake gives, so that one mistake is reported once. It fits everywhere. */
export type Kind = 'number' | 'text' | 'boolean' | 'date' | 'time' | 'group' | 'unknown'

export interface Type {
  kind: Kind
  isList?: boolean
  /** For a list: whether it also stands for true or false, as that of `unique` does. */
  isCondition?: boolean
}

export interface Parameter {
  /** Any, if there are none. */
  kinds?: Kind[]
  /** A single value unless given. */
  shape?: 'list' | 'either'
}

export interface Signature {
  usage: string
  description: string
  parameters: Parameter[]
  /** How many of the parameters must be given, if not all. */
  required?: number
  /** Whether the last parameter may be repeated. */
  repeats?: boolean
  /** Whether all its arguments must be of one kind. */
  alike?: boolean
  /** `entry` is the kind of its first argument, and `distinct` a list of that. */
  result: Kind | 'entry' | 'distinct'
}

const NUMBER: Parameter = { kinds: ['number'] }
const DATE: Parameter = { kinds: ['date'] }
const DIGITS: Parameter = { kinds: ['text', 'number'] }

const extreme = (name: string, description: string): Signature => ({
  usage: `${name}(values, …)`,
  description,
  parameters: [{ kinds: ['number', 'date', 'time'], shape: 'either' }],
  repeats: true,
  alike: true,
  result: 'entry',
})

export const SIGNATURES: Record<FunctionName, Signature> = {
  sum: {
    usage: 'sum(numbers, …)',
    description: 'Adds up numbers and lists of them. It is 0 if there are none.',
    parameters: [{ kinds: ['number'], shape: 'either' }],
    repeats: true,
    result: 'number',
  },
  count: {
    usage: 'count(values, …)',
    description: 'How many answers, rows or ticked choices there are.',
    parameters: [{ shape: 'either' }],
    repeats: true,
    result: 'number',
  },
  min: extreme('min', 'The lowest number, or the earliest date or time.'),
  max: extreme('max', 'The highest number, or the latest date or time.'),
  abs: { usage: 'abs(number)', description: 'A number without its sign.', parameters: [NUMBER], result: 'number' },
  round: {
    usage: 'round(number, places)',
    description: 'Rounds to so many decimals, halves away from zero.',
    parameters: [NUMBER, NUMBER],
    required: 1,
    result: 'number',
  },
  includes: {
    usage: 'includes(list, value)',
    description: 'Whether a list holds a value.',
    parameters: [{ shape: 'list' }, {}],
    alike: true,
    result: 'boolean',
  },
  unique: {
    usage: 'unique(list)',
    description: 'A list without its repeats. As a condition, whether it had none.',
    parameters: [{ shape: 'list' }],
    result: 'distinct',
  },
  join: {
    usage: 'join(separator, values, …)',
    description: 'Puts values together as text.',
    parameters: [{ kinds: ['text'] }, { kinds: ['text', 'number', 'date', 'time', 'boolean'], shape: 'either' }],
    repeats: true,
    result: 'text',
  },
  today: { usage: 'today()', description: "Today's date in the form's zone.", parameters: [], result: 'date' },
  age: {
    usage: 'age(date, on?)',
    description: 'Whole years from a date until today, or until another date.',
    parameters: [DATE, DATE],
    required: 1,
    result: 'number',
  },
  days: {
    usage: 'days(from, to)',
    description: 'The days from one date to another.',
    parameters: [DATE, DATE],
    result: 'number',
  },
  luhn: {
    usage: 'luhn(text)',
    description: 'Whether the last digit is the right Luhn check digit.',
    parameters: [DIGITS],
    result: 'boolean',
  },
  weighted: {
    usage: 'weighted(text, [weights])',
    description: 'The sum of the digits times their weights.',
    parameters: [DIGITS, { kinds: ['number'], shape: 'list' }],
    result: 'number',
  },
}
