import { listOf, textOf } from '../../json.ts'
import { readableName, UNDETERMINED, type Labels } from '../../labels.ts'
import { pointerKeys } from '../../pointer.ts'
import { closure, declaredNames, possibleNames } from '../../schema/closure.ts'
import type { SchemaNode } from '../../schema/node.ts'
import { titleOf, valueKey } from '../spec/choices.ts'
import type { Shape } from '../question.ts'
import { buildSpec } from '../spec/spec.ts'

const plain = (text: string): Labels => ({ [UNDETERMINED]: text })

function nameOf(branch: SchemaNode): Labels | undefined {
  const { choices, description } = buildSpec([branch])
  const definition = branch.ref && pointerKeys(branch.ref.pointer).at(-1)
  const only = choices?.length === 1 ? choices[0] : undefined
  return (
    titleOf(closure(branch)) ??
    (only && (only.labels ?? plain(textOf(only.value)))) ??
    (definition ? plain(readableName(definition)) : description)
  )
}

/** Gives each branch what a person can tell it from the others by: its title, its definition's name, or what it asks. */
export function nameShapes(branches: SchemaNode[], isAskedAnyway: (name: string) => boolean): Shape[] {
  const names = branches.map(nameOf)
  return branches.map((branch, index) => {
    const spec = buildSpec([branch])
    const labels = names[index]
    const isUnique = labels && names.filter((other) => other && valueKey(other) === valueKey(labels)).length === 1
    const asked = declaredNames(branch)
    const telling = asked.filter((name) => !branches.every((other) => possibleNames(other).has(name)))
    const labelOf = (name: string) =>
      titleOf(spec.nodes.flatMap((node) => node.properties.get(name) ?? []).flatMap(closure)) ??
      plain(readableName(name))
    const example = spec.nodes
      .flatMap((node) => listOf(node.source.examples))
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
