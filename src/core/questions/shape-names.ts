import { listOf } from '../json.ts'
import { readableName, UNDETERMINED, type Labels } from '../labels.ts'
import { pointerKeys } from '../pointer.ts'
import { closure, declaredNames, possibleNames } from '../schema/closure.ts'
import type { Rule } from '../schema/rule.ts'
import { titleOf, valueKey } from './choices.ts'
import type { Shape } from './question.ts'
import { describe } from './spec.ts'

const plain = (text: string): Labels => ({ [UNDETERMINED]: text })

function nameOf(branch: Rule): Labels | undefined {
  const { choices, description } = describe([branch])
  const definition = branch.ref && pointerKeys(branch.ref.pointer).at(-1)
  const only = choices?.length === 1 ? choices[0] : undefined
  return (
    titleOf(closure(branch)) ??
    (only && (only.labels ?? plain(String(only.value)))) ??
    (definition ? plain(readableName(definition)) : description)
  )
}

/** Gives each branch what a person can tell it from the others by: its title, its definition's name, or what it asks. */
export function nameShapes(branches: Rule[], isAskedAnyway: (name: string) => boolean): Shape[] {
  const names = branches.map(nameOf)
  return branches.map((branch, index) => {
    const spec = describe([branch])
    const labels = names[index]
    const isUnique = labels && names.filter((other) => other && valueKey(other) === valueKey(labels)).length === 1
    const asked = declaredNames(branch)
    const telling = asked.filter((name) => !branches.every((other) => possibleNames(other).has(name)))
    const labelOf = (name: string) =>
      titleOf(spec.rules.flatMap((rule) => rule.properties.get(name) ?? []).flatMap(closure)) ??
      plain(readableName(name))
    const example = spec.rules
      .flatMap((rule) => listOf(rule.source.examples))
      .find((value) => typeof value === 'string')
    return {
      labels,
      fields: isUnique ? [] : (telling.length > 0 ? telling : asked).slice(0, 3).map(labelOf),
      kind: spec.kind,
      example,
      owns: [...possibleNames(branch)].filter((name) => !isAskedAnyway(name)),
    }
  })
}
