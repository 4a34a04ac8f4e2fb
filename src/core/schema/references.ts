import { isRecord } from '../json.ts'
import { childPointer, valueAt } from '../pointer.ts'

export type Resolved = { pointer: string } | { error: 'remote_ref' | 'broken_ref' }

const ROOT_URI = 'schema:/root'
const NAMED_CHILDREN = /^(properties|patternProperties|definitions|\$defs|dependencies|dependentSchemas)$/
const DATA = /^(enum|const|default|examples|__metadata)$/

/** An address as its document and its decoded fragment. */
function split(reference: string, base: string): [string, string] | undefined {
  const cut = `${reference}#`.indexOf('#')
  const fragment = reference.slice(cut + 1)
  try {
    const address = cut === 0 ? base : new URL(reference.slice(0, cut), base).href
    return [address, /%[\da-f]{2}/i.test(fragment) ? decodeURIComponent(fragment) : fragment]
  } catch {
    return undefined
  }
}

export interface Resolver {
  /** Resolves a `$ref` within one schema: by pointer, by anchor, or by an `$id` that the schema itself declares. */
  resolve(reference: string, from: string): Resolved
  /** Where the resource around a node declares a `$dynamicAnchor`. A `$recursiveAnchor` has the empty name. */
  dynamicAnchor(name: string, from: string): string | undefined
}

export function referenceResolver(schema: unknown): Resolver {
  const places = new Map([[`${ROOT_URI}#`, '']])
  const bases = new Map<string, string>()
  const dynamicAnchors = new Map<string, string>()

  function scan(node: unknown, pointer: string, outerBase: string, holdsNames: boolean): void {
    if (typeof node !== 'object' || node === null) return
    let base = outerBase
    if (isRecord(node) && !holdsNames) {
      const id = node.$id ?? node.id
      const declared = typeof id === 'string' ? split(id, base) : undefined
      if (declared && !places.has(declared.join('#'))) {
        base = declared[0]
        places.set(declared.join('#'), pointer)
      }
      for (const anchor of [node.$anchor, node.$dynamicAnchor]) {
        if (typeof anchor === 'string') places.set(`${base}#${anchor}`, pointer)
      }
      if (typeof node.$dynamicAnchor === 'string') dynamicAnchors.set(`${base}#${node.$dynamicAnchor}`, pointer)
      if (node.$recursiveAnchor === true && places.get(`${base}#`) === pointer) dynamicAnchors.set(`${base}#`, pointer)
      if (base !== ROOT_URI) bases.set(pointer, base)
    }
    for (const [key, child] of Object.entries(node)) {
      if (typeof child !== 'object' || (!holdsNames && DATA.test(key))) continue
      scan(child, childPointer(pointer, key), base, !holdsNames && NAMED_CHILDREN.test(key))
    }
  }
  scan(schema, '', ROOT_URI, false)

  function resolve(reference: string, from: string): Resolved {
    const target = split(reference, bases.get(from) ?? ROOT_URI)
    const resource = target && places.get(`${target[0]}#`)
    if (!target || resource === undefined) return { error: 'remote_ref' }
    const fragment = target[1] === '/' ? '' : target[1]
    // Generators often give inner nodes an `$id` while their references still count from the root.
    const candidates = /^(\/|$)/.test(fragment) ? [resource + fragment, fragment] : [places.get(target.join('#'))]
    const pointer = candidates.find((place) => {
      const node = place === undefined ? undefined : valueAt(schema, place)
      return isRecord(node) || typeof node === 'boolean'
    })
    return pointer === undefined ? { error: 'broken_ref' } : { pointer }
  }
  return { resolve, dynamicAnchor: (name, from) => dynamicAnchors.get(`${bases.get(from) ?? ROOT_URI}#${name}`) }
}
