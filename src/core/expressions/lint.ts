import { findingsWith, quote, type FixableFinding } from '../lint/finding.ts'
import { asValue, didYouMean, type Nearest } from '../lint/nearest.ts'
import type { Slot } from '../lint/outline/outline.ts'
import { checkTypes, describeValue, fits, UNKNOWN } from './check-types.ts'
import { findReference, typeOfSlot } from './find-slots.ts'
import { parseExpression } from './parse.ts'
import { SIGNATURES, type Kind, type Type } from './signatures.ts'
import { ExpressionSyntaxError, type Expression } from './syntax.ts'

export const EXPRESSION_CODES = ['expression_syntax', 'expression_name', 'expression_type'] as const
const { lintError } = findingsWith<typeof EXPRESSION_CODES>()

/** An expression at one place of use. */
export interface WrittenExpression {
  source: string
  pointer: string
  from: Slot
  /** What its result has to be. */
  wanted: Type
}

export interface CheckedExpression {
  findings: FixableFinding[]
  expression?: Expression
  /** The questions that it names. */
  reads: Slot[]
}

/** So many characters are quoted, to show where a mistake is. */
const EXCERPT = 20

export function checkExpression(written: WrittenExpression, nearest: Nearest): CheckedExpression {
  const { source, pointer, from, wanted } = written
  const findings: FixableFinding[] = []
  const reads: Slot[] = []
  const place = (at: number) =>
    at < source.length ? `At character ${at + 1} (${quote(source.slice(at, at + EXCERPT))})` : `At character ${at + 1}`

  const expression = parseExpression(source)
  if (expression instanceof ExpressionSyntaxError) {
    const message = `${place(expression.at)} the expression cannot be read: ${expression.message}.`
    return { findings: [lintError(pointer, 'expression_syntax', message)], reads }
  }

  function unknownName(what: string, name: string, at: number, among: string[], otherwise: string): void {
    const meant = nearest(name, among)
    const corrected = meant && source.slice(0, at) + source.slice(at).replace(name, () => meant)
    const message = `${place(at)} there is no ${what} ${quote(name)}. ${didYouMean(meant, otherwise)}`
    findings.push(lintError(pointer, 'expression_name', message, asValue(corrected)))
  }

  const type = checkTypes(expression, {
    typeOfReference(reference) {
      const found = findReference(reference, from)
      if ('lost' in found) {
        unknownName('question', found.lost, reference.at, found.among, 'Declare it, or put text in quotes.')
        return UNKNOWN
      }
      reads.push(found.slot)
      return { kind: typeOfSlot(found.slot).kind, isList: found.isList }
    },
    unknownFunction(name, at) {
      const names = Object.keys(SIGNATURES)
      unknownName('function', name, at, names, `The functions are ${names.join(', ')} and answer.`)
    },
    wrongType: (message, at) => findings.push(lintError(pointer, 'expression_type', `${place(at)} ${message}.`)),
  })

  const kinds: Kind[] = wanted.kind === 'text' ? ['text', 'date', 'time'] : [wanted.kind]
  if (
    !fits(type, { kinds: wanted.kind === 'unknown' ? undefined : kinds, shape: wanted.isList ? 'list' : undefined })
  ) {
    const message = `The expression gives ${describeValue(type)}, where ${describeValue(wanted)} is needed.`
    findings.push(lintError(pointer, 'expression_type', message))
  }
  return { findings, expression, reads }
}
