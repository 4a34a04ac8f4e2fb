import { childPointer, isRecord, listOf, member, valueAt, type SchemaNode } from '../../../core/tooling.ts'
import type { Outline } from './outline.ts'

/** A property's name, written as the key at `pointer` or as the value there. */
export interface Mention {
  pointer: string
  isKey: boolean
}

const DEPENDENCIES = ['dependencies', 'dependentRequired', 'dependentSchemas']

/** Where the keywords of an object's node name one of its properties. */
export function mentionsIn({ document, base }: Outline, node: SchemaNode, name: string): Mention[] {
  const at = (...keys: string[]) => childPointer(base + node.pointer, ...keys)
  const written = valueAt(document, at())
  const keyed = ['properties', 'default', ...DEPENDENCIES].filter((keyword) => {
    const entries = member(written, keyword)
    return isRecord(entries) && Object.hasOwn(entries, name)
  })
  const dependentLists = DEPENDENCIES.flatMap((keyword) =>
    Object.keys(member(written, keyword) ?? {}).map((other) => at(keyword, other)),
  )
  const values = [at('required'), ...dependentLists]
    .flatMap((list) => listOf(valueAt(document, list)).map((_, index) => childPointer(list, index)))
    .concat(at('discriminator', 'propertyName'))
    .filter((pointer) => valueAt(document, pointer) === name)
  return [
    ...values.map((pointer) => ({ pointer, isKey: false })),
    ...keyed.map((keyword) => ({ pointer: at(keyword, name), isKey: true })),
  ]
}
