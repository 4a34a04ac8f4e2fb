import { listOf } from '../json.ts'
import type { MessageKey } from '../locales/en.ts'
import { closure, liveBranches } from '../schema/closure.ts'
import type { Rule } from '../schema/rule.ts'
import type { Failure } from '../validator/validator.ts'
import { choicesOf } from './choices.ts'
import type { Issue, Kind, Place, Scope } from './question.ts'
import type { Spec } from './spec.ts'

export const failureOf = (keyword: string): Failure => ({ keyword, instancePath: '', params: {} })

/** Why a single value fails these rules. Of a fork it hears the branch that the value was most likely meant for. */
export function firstFailure(scope: Scope, rules: Rule[], value: unknown): Failure | undefined {
  const { assert, test } = scope.validator
  const failures = rules.flatMap((rule) => (rule.never ? failureOf('not') : assert(rule, value)))
  if (failures.length > 0)
    return (
      failures.find(({ keyword }) => keyword === 'type') ??
      failures.find(({ keyword }) => keyword === 'pattern') ??
      failures[0]
    )
  for (const rule of rules) {
    if (rule.not && test(rule.not, value).length === 0) return failureOf('not')
    for (const fork of rule.forks) {
      const passing = fork.branches.filter((branch) => test(branch, value).length === 0).length
      if (passing === 1 || (passing > 1 && fork.keyword === 'anyOf')) continue
      const open = passing > 0 ? [] : liveBranches(fork).filter((branch) => !choicesOf([branch]))
      const meant = open
        .map((branch) => firstFailure(scope, closure(branch), value))
        .filter((failure) => failure?.keyword !== 'type')
      return (meant.length === 1 ? meant[0] : undefined) ?? failureOf(fork.keyword)
    }
  }
  return undefined
}

export function missingKey(kind: Kind): MessageKey {
  if (kind === 'text' || kind === 'number' || kind === 'group' || kind === 'note') return 'required'
  return `required.${kind === 'files' ? 'file' : kind}`
}

export function missing({ pointer, requiredBy }: Place, kind: Kind): Issue[] {
  return requiredBy ? [{ pointer, code: requiredBy, key: missingKey(kind) }] : []
}

const WITH_LIMIT = /^((min|max)(Length|Properties|imum)|exclusive(Min|Max)imum)$/

function wording({ keyword, params }: Failure, spec: Spec): Pick<Issue, 'key' | 'params'> {
  const limit = { limit: Number(params.limit) }
  const example = spec.rules
    .flatMap((rule) => listOf(rule.source.examples))
    .findLast((value) => typeof value === 'string')
  const { kind } = spec
  if (kind === 'tick') return { key: 'required.tick' }
  if (keyword === 'required') return { key: missingKey(kind) }
  if (WITH_LIMIT.test(keyword)) return { key: keyword as MessageKey, params: limit }
  if (keyword === 'multipleOf') return { key: keyword, params: { limit: Number(params.multipleOf) } }
  if (keyword === 'minItems' || keyword === 'maxItems') {
    if (keyword === 'minItems' && limit.limit === 1) return { key: missingKey(kind) }
    return { key: `${keyword}.${kind === 'choices' || kind === 'files' ? kind : 'list'}`, params: limit }
  }
  if (keyword === 'uniqueItems' || keyword === 'contains') return { key: keyword }
  if (kind === 'choice' || kind === 'choices') return { key: 'enum' }
  if (keyword === 'type' && kind === 'number')
    return { key: spec.types?.includes('number') === false ? 'number.whole' : 'number.number' }
  if (keyword === 'format' && /^(email|uri|url)$/.test(String(params.format)))
    return { key: params.format === 'email' ? 'format.email' : 'format.uri' }
  const digits = /^\^(?:\[0-9\]|\\d)\{(\d+)\}\$$/.exec(String(params.pattern))?.[1]
  if (digits) return { key: 'pattern.digits', params: { limit: Number(digits) } }
  if (kind === 'group' || kind === 'list') return { key: 'misfit' }
  if (/^(not|enum|const)$/.test(keyword)) return { key: 'notAllowed' }
  return example ? { key: 'pattern.example', params: { example } } : { key: 'pattern' }
}

export function issueOf(failure: Failure, pointer: string, spec: Spec): Issue {
  return { pointer, code: failure.keyword, ...wording(failure, spec) }
}
