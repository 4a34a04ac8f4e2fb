import type { RemoteCheck, UploadLimits } from '../form.ts'
import type { JsonObject } from '../json.ts'
import { LIMITS } from '../limits.ts'
import { pointerKeys } from '../pointer.ts'
import { closure, closureOf } from '../schema/closure.ts'
import { propertyNodes, rowNodes } from '../schema/parts.ts'
import { branchNodes, reachableNodes, type SchemaNode } from '../schema/node.ts'
import type { Form } from './evaluation.ts'
import { checkOf } from '../directives/validation-api/meaning.ts'
import { uploadOf } from '../directives/is-upload/meaning.ts'
import { rowUi, uiAt } from './spec/ui-schema.ts'
import { withWidgetNode } from './spec/widget-nodes.ts'
import { choiceSourceOf, type ChoiceSource } from '../directives/choices/meaning.ts'

/** Every node that could describe the answer one key further in, in any branch. */
export function nodesWithin(nodes: SchemaNode[], key: string): SchemaNode[] {
  const inner = nodes.flatMap((node) => [
    ...propertyNodes(node, key),
    ...(/^\d+$/.test(key) ? rowNodes(node, Number(key)) : []),
  ])
  return reachableNodes(inner, branchNodes)
}

function uiWithin(ui: JsonObject, nodes: SchemaNode[], key: string): JsonObject {
  if (nodes.some((node) => node.properties.has(key))) return uiAt(ui, key)
  return /^\d+$/.test(key) && 'items' in ui ? rowUi(ui, Number(key)) : uiAt(ui, 'additionalProperties')
}

/** The server's directives for an answer, without knowing the other answers. `wanted` picks among branches. */
export function directivesAt(
  form: Form,
  pointer: string,
  wanted?: string,
): { upload?: UploadLimits; check?: RemoteCheck; choices?: ChoiceSource } {
  const keys = pointerKeys(pointer)
  if (keys.length > LIMITS.levels || (pointer !== '' && !pointer.startsWith('/'))) return {}
  let ui = form.document.uiSchema ?? {}
  let outer: SchemaNode[] = []
  let nodes = withWidgetNode(reachableNodes([form.schema.root], branchNodes), ui)
  for (const key of keys) {
    ui = uiWithin(ui, nodes, key)
    outer = nodes
    nodes = withWidgetNode(nodesWithin(outer, key), ui)
  }

  // A list of files or choices is one question, whose directive may be on the list or on its items.
  const list = /^\d+$/.test(keys.at(-1) ?? '') && nodes.length > 0 ? outer.filter((node) => !node.properties.size) : []
  const items = closureOf(nodes.flatMap((node) => node.items ?? []))
  const inOrder = (candidates: SchemaNode[]) => {
    const ordered = closureOf(candidates.toReversed())
    return [...ordered, ...ordered.filter((node) => node.pointer === wanted).flatMap(closure)]
  }
  return {
    upload: uploadOf(inOrder([...nodes, ...items, ...list])),
    choices: choiceSourceOf(inOrder([...nodes, ...items])),
    check: checkOf(inOrder(nodes.concat(checkOf(nodes) && wanted === undefined ? [] : items))),
  }
}
