import type Fraction from 'fraction.js'
import { memoised } from '../memoised.ts'
import { FUNCTIONS, isFunctionName } from './functions.ts'
import { withinDigits } from './numbers.ts'
import type { AnswerReference, Expression, Operator } from './syntax.ts'
import { asCondition, compare, isNumber, isSingle, keyOf, type Calendar, type List, type Value } from './values.ts'

type Operation = (left: Value, right: Value, zone: string) => Value

const arithmetic =
  (operate: (left: Fraction, right: Fraction) => Fraction | undefined): Operation =>
  (left, right) => {
    const result = isNumber(left) && isNumber(right) ? operate(withinDigits(left), withinDigits(right)) : undefined
    return result && withinDigits(result)
  }

const ordering =
  (holds: (order: number) => boolean): Operation =>
  (left, right, zone) => {
    const order = compare(left, right, zone)
    return order === undefined ? undefined : holds(order)
  }

const listKey = memoised((list: List) => JSON.stringify(list.map(keyOf)))

function equals(left: Value, right: Value, zone: string): boolean | undefined {
  if (left === undefined || right === undefined) return undefined
  if (typeof left === 'boolean' || typeof right === 'boolean') return asCondition(left) === asCondition(right)
  if (isSingle(left) && isSingle(right)) {
    const order = compare(left, right, zone)
    return order === undefined ? keyOf(left) === keyOf(right) : order === 0
  }
  return Array.isArray(left) && Array.isArray(right) && listKey(left) === listKey(right)
}

const not = (condition: boolean | undefined) => (condition === undefined ? undefined : !condition)

const OPERATIONS: Record<Exclude<Operator, '??' | '&&' | '||'>, Operation> = {
  '+': arithmetic((left, right) => left.add(right)),
  '-': arithmetic((left, right) => left.sub(right)),
  '*': arithmetic((left, right) => left.mul(right)),
  '/': arithmetic((left, right) => (right.n === 0n ? undefined : left.div(right))),
  '%': arithmetic((left, right) => (right.n === 0n ? undefined : left.mod(right))),
  '==': equals,
  '!=': (left, right, zone) => not(equals(left, right, zone)),
  '<': ordering((order) => order < 0),
  '<=': ordering((order) => order <= 0),
  '>': ordering((order) => order > 0),
  '>=': ordering((order) => order >= 0),
}

/** The value of an expression. Throws `ResultTooLong`. */
export function interpret(whole: Expression, read: (reference: AnswerReference) => Value, calendar: Calendar): Value {
  function binary(operator: Operator, left: Value, right: Expression): Value {
    if (operator === '??') return left ?? valueOf(right)
    if (operator !== '&&' && operator !== '||') return OPERATIONS[operator](left, valueOf(right), calendar.zone)
    const condition = asCondition(left)
    return condition === (operator === '&&') ? asCondition(valueOf(right)) : condition
  }

  function valueOf(expression: Expression): Value {
    switch (expression.kind) {
      case 'literal':
        return expression.value
      case 'list':
        return expression.entries.map(valueOf).filter(isSingle)
      case 'name':
      case 'answer':
        return read(expression)
      case 'call': {
        const { name, args } = expression
        return isFunctionName(name) ? FUNCTIONS[name](args.map(valueOf), calendar) : undefined
      }
      case 'unary': {
        const operand = valueOf(expression.operand)
        return expression.operator === '!' ? not(asCondition(operand)) : isNumber(operand) ? operand.neg() : undefined
      }
      case 'binary':
        return binary(expression.operator, valueOf(expression.left), expression.right)
      case 'conditional': {
        const test = asCondition(valueOf(expression.test))
        return test === undefined ? undefined : valueOf(test ? expression.consequent : expression.alternate)
      }
    }
  }
  return valueOf(whole)
}
