import { listOf } from '../../json.ts'
import type { TextKey } from '../../../locales/keys.ts'
import { closure, liveBranches } from '../../schema/closure.ts'
import type { SchemaNode } from '../../schema/node.ts'
import type { AjvError } from '../../validator/validator.ts'
import { choicesOf } from '../spec/choices.ts'
import type { Issue, QuestionKind, QuestionLocation, QuestionSpec } from '../question.ts'
import type { EvaluationContext } from '../context.ts'
import { BOUND_KEYWORDS } from '../../schema/assertions.ts'

export const ajvErrorOf = (keyword: string): AjvError => ({ keyword, instancePath: '', params: {} })

/** Why a single value fails these nodes. Of a union it hears the branch that the value was most likely meant for. */
export function firstAjvError(context: EvaluationContext, nodes: SchemaNode[], value: unknown): AjvError | undefined {
  const { assert, test } = context.validator
  let ajvErrors: AjvError[] | undefined
  for (const node of nodes) {
    const own = node.never ? [ajvErrorOf('not')] : assert(node, value)
    if (own.length > 0) ajvErrors = ajvErrors?.concat(own) ?? own
  }
  if (ajvErrors)
    return (
      ajvErrors.find(({ keyword }) => keyword === 'type') ??
      ajvErrors.find(({ keyword }) => keyword === 'pattern') ??
      ajvErrors[0]
    )
  for (const node of nodes) {
    if (node.not && test(node.not, value).length === 0) return ajvErrorOf('not')
    for (const union of node.unions) {
      const passing = union.branches.filter((branch) => test(branch, value).length === 0).length
      if (passing === 1 || (passing > 1 && union.keyword === 'anyOf')) continue
      const open = passing > 0 ? [] : liveBranches(union).filter((branch) => !choicesOf([branch]))
      const meant = open
        .map((branch) => firstAjvError(context, closure(branch), value))
        .filter((ajvError) => ajvError?.keyword !== 'type')
      return (meant.length === 1 ? meant[0] : undefined) ?? ajvErrorOf(union.keyword)
    }
  }
  return undefined
}

export function missingKey(kind: QuestionKind): TextKey {
  if (kind === 'text' || kind === 'number' || kind === 'group' || kind === 'note') return 'required'
  return `required.${kind === 'files' ? 'file' : kind}`
}

export function requiredIssues({ pointer, requiredBy }: QuestionLocation, kind: QuestionKind): Issue[] {
  return requiredBy ? [{ pointer, code: requiredBy, key: missingKey(kind) }] : []
}

/** The keywords whose message is the same for every kind of question, and names the limit. */
const WITH_LIMIT = [...BOUND_KEYWORDS, 'minLength', 'maxLength', 'minProperties', 'maxProperties']

function wording({ keyword, params }: AjvError, spec: QuestionSpec): Pick<Issue, 'key' | 'params'> {
  const limit = { limit: Number(params.limit) }
  const example = spec.nodes
    .flatMap((node) => listOf(node.source.examples))
    .findLast((value) => typeof value === 'string')
  const { kind } = spec
  if (kind === 'tick') return { key: 'required.tick' }
  if (keyword === 'required') return { key: missingKey(kind) }
  if (WITH_LIMIT.includes(keyword)) return { key: keyword as TextKey, params: limit }
  if (keyword === 'multipleOf') return { key: keyword, params: { limit: Number(params.multipleOf) } }
  if (keyword === 'minItems' || keyword === 'maxItems') {
    if (keyword === 'minItems' && limit.limit === 1) return { key: missingKey(kind) }
    return { key: `${keyword}.${kind === 'choices' || kind === 'files' ? kind : 'list'}`, params: limit }
  }
  if (keyword === 'uniqueItems' || keyword === 'contains') return { key: keyword }
  if (kind === 'choice' || kind === 'choices') return { key: 'enum' }
  if (keyword === 'type' && kind === 'number')
    return { key: spec.types?.includes('number') === false ? 'number.whole' : 'number.number' }
  if (keyword === 'format' && params.format === 'email') return { key: 'format.email' }
  if (keyword === 'format' && (params.format === 'uri' || params.format === 'url')) return { key: 'format.uri' }
  const digits = /^\^(?:\[0-9\]|\\d)\{(\d+)\}\$$/.exec(String(params.pattern))?.[1]
  if (digits) return { key: 'pattern.digits', params: { limit: Number(digits) } }
  if (kind === 'group' || kind === 'list') return { key: 'misfit' }
  if (keyword === 'not' || keyword === 'enum' || keyword === 'const') return { key: 'notAllowed' }
  return example ? { key: 'pattern.example', params: { example } } : { key: 'pattern' }
}

export function issueOf(ajvError: AjvError, pointer: string, spec: QuestionSpec): Issue {
  return { pointer, code: ajvError.keyword, ...wording(ajvError, spec) }
}
