import { closure, closureOf } from '../../schema/closure.ts'
import { blankNode, type SchemaNode } from '../../schema/node.ts'
import { declared, requiredNames } from './branch-properties.ts'
import { choicesOf, distinct, titleOf } from '../spec/choices.ts'
import { lastText } from '../../schema/node-values.ts'

/** One question that offers every branch's values, where the nodes around the union do not list them. */
export function decidingQuestion(name: string, branches: SchemaNode[], around: SchemaNode[]): SchemaNode {
  const holder = blankNode(-1, '')
  const needsNothing = (branch: SchemaNode) =>
    [...requiredNames(branch)].every(
      (required) => required !== name && around.some((node) => requiredNames(node).has(required)),
    )
  if (branches.filter(needsNothing).length !== 1) holder.required = [name]
  const outer = declared(around, name)
  if (choicesOf(outer)) return holder

  const offered = branches.map((branch) => {
    const nodes = declared([branch], name)
    const choices = choicesOf(nodes)
    const labels = choices?.length === 1 ? titleOf(closure(branch)) : undefined
    return choices?.map((choice) => ({ ...choice, labels: choice.labels ?? labels }))
  })
  const choices = offered.every((list) => list !== undefined) ? distinct(offered.flat()) : undefined
  const written = outer.length > 0 ? [] : closureOf(declared(branches, name)).reverse()
  const question = blankNode(-1, '')
  question.values = choices?.map((choice) => choice.value)
  question.source = {
    title: lastText(written, (node) => node.source.title),
    enumNames: choices?.map((choice) => choice.labels),
  }
  question.directives = {
    __labels: lastText(written, (node) => node.directives.__labels),
    __hints: lastText(written, (node) => node.directives.__hints),
  }
  holder.properties = new Map([[name, question]])
  return holder
}
