import { DEFAULT_ZONE } from '../dates/moment.ts'
import { isFunctionName } from './functions.ts'
import { SIGNATURES, type Kind, type Parameter, type Type } from './signatures.ts'
import type { AnswerReference, Expression, Operator } from './syntax.ts'
import { dayOf } from './values.ts'

export interface TypeCheckHost {
  typeOfReference(reference: AnswerReference): Type
  unknownFunction(name: string, at: number): void
  wrongType(message: string, at: number): void
}

export const UNKNOWN: Type = { kind: 'unknown' }
const NUMBER: Type = { kind: 'number' }
const BOOLEAN: Type = { kind: 'boolean' }

const WORDS: Record<Kind, [one: string, several: string]> = {
  number: ['a number', 'a list of numbers'],
  text: ['text', 'a list of texts'],
  boolean: ['true or false', 'a list of true or false'],
  date: ['a date', 'a list of dates'],
  time: ['a time', 'a list of times'],
  group: ['a group', 'a list of rows'],
  unknown: ['a single value', 'a list'],
}

export const describeValue = ({ kind, isList }: Type) => WORDS[kind][isList ? 1 : 0]

export function fits(type: Type, { kinds, shape }: Parameter): boolean {
  if (type === UNKNOWN || (type.isCondition && !shape && kinds?.includes('boolean'))) return true
  const hasShape = shape === 'either' || Boolean(type.isList) === (shape === 'list')
  return hasShape && (type.kind === 'unknown' || !kinds || kinds.includes(type.kind))
}

/** Text in quotes is a date or a time if it is written as one. It can still be compared with other text. */
function kindOfLiteral(value: unknown): Kind {
  if (typeof value !== 'string') return typeof value === 'boolean' ? 'boolean' : 'number'
  return dayOf(value, DEFAULT_ZONE) !== undefined ? 'date' : /^\d\d:\d\d(:\d\d)?$/.test(value) ? 'time' : 'text'
}

const isQuoted = (part: Expression) => part.kind === 'literal' && typeof part.value === 'string'

/** The type of an expression's result. The host hears of each part that is given what it cannot take. */
export function checkTypes(whole: Expression, host: TypeCheckHost): Type {
  function expect(part: Expression, parameter: Parameter, user: string): Type {
    const type = typeOf(part)
    if (fits(type, parameter)) return type
    const { kinds = ['unknown'], shape } = parameter
    const wanted = kinds.map((kind) => describeValue({ kind, isList: shape === 'list' })).join(' or ')
    host.wrongType(`${user} takes ${wanted}, but this is ${describeValue(type)}`, part.at)
    return UNKNOWN
  }

  /** The one type that all the parts have. */
  function common(parts: Expression[], types: Type[], user: string, at: number): Type {
    const hasText = types.some(({ kind }) => kind === 'text') && parts.every(isQuoted)
    const isText = hasText || types.some(({ kind }, index) => kind === 'text' && !isQuoted(parts[index] ?? whole))
    const known = types
      .map((type, index): Type => (isText && isQuoted(parts[index] ?? whole) ? { kind: 'text' } : type))
      .filter(({ kind }) => kind !== 'unknown')
    const [first = UNKNOWN] = known
    const other = known.find(({ kind }) => kind !== first.kind)
    if (other) host.wrongType(`${user} cannot mix ${describeValue(first)} with ${describeValue(other)}`, at)
    return other ? UNKNOWN : first
  }

  function either(left: Expression, right: Expression, user: string, at: number): Type {
    const [one, other] = [typeOf(left), typeOf(right)]
    if (one === UNKNOWN || other === UNKNOWN) return UNKNOWN
    if (Boolean(one.isList) === Boolean(other.isList)) return common([left, right], [one, other], user, at)
    if ([one, other].every((type) => fits(type, { kinds: ['boolean'] }))) return BOOLEAN
    host.wrongType(`${user} cannot mix ${describeValue(one)} with ${describeValue(other)}`, at)
    return UNKNOWN
  }

  function binary(operator: Operator, left: Expression, right: Expression, at: number): Type {
    const user = `"${operator}"`
    const both = (...kinds: Kind[]) => [left, right].map((part) => expect(part, { kinds }, user))
    switch (operator) {
      case '??':
        return either(left, right, user, at)
      case '==':
      case '!=':
        either(left, right, user, at)
        return BOOLEAN
      case '&&':
      case '||':
        both('boolean')
        return BOOLEAN
      case '<':
      case '<=':
      case '>':
      case '>=':
        common([left, right], both('number', 'date', 'time', 'text'), user, at)
        return BOOLEAN
      case '+':
      case '-':
      case '*':
      case '/':
      case '%':
        return both('number').includes(UNKNOWN) ? UNKNOWN : NUMBER
    }
  }

  function call(name: string, args: Expression[], at: number): Type {
    if (!isFunctionName(name)) {
      host.unknownFunction(name, at)
      args.forEach(typeOf)
      return UNKNOWN
    }
    const { usage, parameters, required = parameters.length, repeats, alike, result } = SIGNATURES[name]
    if (args.length < required || (args.length > parameters.length && !repeats))
      host.wrongType(`it is written ${usage}, but has ${args.length} in its brackets`, at)
    const types = args.map((arg, index) =>
      expect(arg, parameters[index] ?? (repeats ? parameters.at(-1) : undefined) ?? { shape: 'either' }, usage),
    )
    const { kind } = alike ? common(args, types, usage, at) : (types[0] ?? UNKNOWN)
    if (result === 'distinct') return { kind, isList: true, isCondition: true }
    return { kind: result === 'entry' ? kind : result }
  }

  function typeOf(expression: Expression): Type {
    const { at } = expression
    switch (expression.kind) {
      case 'literal':
        return { kind: kindOfLiteral(expression.value) }
      case 'list': {
        const types = expression.entries.map((entry) => expect(entry, {}, 'a list'))
        return { kind: common(expression.entries, types, 'a list', at).kind, isList: true }
      }
      case 'name':
      case 'answer':
        return host.typeOfReference(expression)
      case 'call':
        return call(expression.name, expression.args, at)
      case 'unary': {
        const type = expression.operator === '!' ? BOOLEAN : NUMBER
        expect(expression.operand, { kinds: [type.kind] }, `"${expression.operator}"`)
        return type
      }
      case 'binary':
        return binary(expression.operator, expression.left, expression.right, at)
      case 'conditional':
        expect(expression.test, { kinds: ['boolean'] }, '"?"')
        return either(expression.consequent, expression.alternate, '"? :"', at)
    }
  }
  return typeOf(whole)
}
