import type { RemoteCheck } from '../../form.ts'
import type { SchemaNode } from '../../schema/node.ts'
import type { Meaning } from '../meaning.ts'

declare module '../../evaluate/question.ts' {
  interface DirectiveFacts {
    check?: RemoteCheck
  }
}

export function checkOf(nodes: SchemaNode[]): RemoteCheck | undefined {
  const node = nodes.findLast(({ directives }) => directives.__validationApi)
  const url = node?.directives.__validationApi
  return node && { rule: node.pointer, url: typeof url === 'string' ? url : '' }
}

export const meaning: Meaning = {
  facts: (nodes) => ({ check: checkOf(nodes) }),
}
