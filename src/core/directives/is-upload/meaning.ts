import type { UploadLimits } from '../../form.ts'
import { isRecord, member, stringsOf } from '../../json.ts'
import type { SchemaNode } from '../../schema/node.ts'
import type { Meaning } from '../meaning.ts'

declare module '../../evaluate/question.ts' {
  interface DirectiveFacts {
    upload?: UploadLimits
  }
}

/** How RJSF and OpenAPI ask for a file. */
const FILE_FORMATS: unknown[] = ['data-url', 'binary']

/** The limits of a file question, as `__upload` narrows them. Nothing for any other question. */
export function uploadOf(nodes: SchemaNode[]): UploadLimits | undefined {
  const marked = nodes.findLast(
    ({ directives, assertions }) => directives.__isUpload === true || FILE_FORMATS.includes(assertions.format),
  )
  const narrowed = nodes.findLast((node) => isRecord(node.directives.__upload))
  if (!marked) return undefined
  const [accept, maxBytes] = ['accept', 'maxBytes'].map((option) => member(narrowed?.directives.__upload, option))
  return {
    rule: (narrowed ?? marked).pointer,
    ...(accept !== undefined && { accept: stringsOf([accept].flat()) }),
    ...(typeof maxBytes === 'number' && { maxBytes }),
    ...(member(narrowed?.directives.__upload, 'later') === true && { later: true }),
    ...(member(narrowed?.directives.__upload, 'original') === true && { original: true }),
  }
}

export const meaning: Meaning = {
  facts: (nodes) => ({ upload: uploadOf(nodes) }),
  listFacts: (list, item) => ({ upload: uploadOf([...list.nodes, ...item.nodes]) }),
  kind: ({ upload }) => upload && 'file',
}
