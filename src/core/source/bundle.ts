import { isRecord, member, type JsonObject } from '../json.ts'
import { childPointer, isWithin, pointerKeys, valueAt } from '../pointer.ts'
import { isWrapped } from '../schema/document.ts'
import { draftOf } from '../schema/drafts.ts'
import { referenceResolver, type Resolver } from '../schema/references.ts'
import { defineEntry } from './parsed.ts'
import { decode, partPath, SCHEMA_EXTENSION } from './part-path.ts'
import { SourceError, type Source, type SourcePlace } from './read-source.ts'

/** A file of the forms folder by its path from there, or why it cannot be had. */
export type PartReader = (path: string) => Source | SourceError | 'missing' | 'outside'

/** Why a `$ref` to another file could not be followed. */
export type RefFailure =
  | { reason: 'missing' | 'outside' | 'no_target'; reference: string; path: string }
  | { reason: 'unreadable'; path: string; error: SourceError }

/** A form as one document, with what it takes from other files copied into its definitions. */
export interface Bundle {
  value: unknown
  /** The files that it refers to, and whether it takes each whole or only pieces of it. */
  parts: Map<string, 'whole' | 'pieces'>
  /** By the pointer of the `$ref` in `value`. */
  failures: Map<string, RefFailure>
  /** The pointers of dynamic references in parts, which are read as plain ones since a copy keeps no anchors. */
  flattened: string[]
  /** The file that an entry of `value` came from, with its pointer and its place in that file. */
  locate(pointer: string): SourcePlace & { path: string; pointer: string }
}

interface SchemaFile {
  path: string
  source: Source
  schema: unknown
  /** Where the schema is in the file. */
  prefix: string
  resolve: Resolver['resolve']
}

interface Target {
  file: SchemaFile
  pointer: string
}

const HOLDS_NAMES = /^(properties|patternProperties|definitions|\$defs|dependencies|dependentSchemas)$/
const HOLDS_DATA = /^(enum|const|default|examples|__metadata)$/
const REFERENCE = /^\$(ref|dynamicRef|recursiveRef)$/
/** A copy has no identity of its own, and those of its definitions that are used are copied separately. */
const NOT_COPIED = /^(\$id|id|\$schema|\$anchor|\$dynamicAnchor|\$recursiveAnchor|definitions|\$defs)$/

function schemaFile(path: string, source: Source): SchemaFile {
  const [schema, prefix] = isWrapped(source.value) ? [source.value.schema, '/schema'] : [source.value, '']
  return { path, source, schema, prefix, resolve: referenceResolver(schema).resolve }
}

/** A form that refers to no other file comes back as it is, and so keeps its version. */
export function bundleForm(path: string, source: Source, readPart: PartReader): Bundle {
  const form = schemaFile(path, source)
  const home = definitionsKey(form.schema)
  const ownDefinitions = member(form.schema, home)
  const files = new Map<string, SchemaFile | Exclude<ReturnType<PartReader>, Source>>([[path, form]])
  const parts: Bundle['parts'] = new Map()
  const failures: Bundle['failures'] = new Map()
  /** What is to be copied, by the name of its new definition. */
  const copies = new Map<string, Target>()
  const names = new Map<string, string>()
  const flattened: string[] = []
  let isChanged = false

  function open(partPath: string) {
    const known = files.get(partPath)
    if (known) return known
    const read = readPart(partPath)
    const file = typeof read === 'string' || read instanceof SourceError ? read : schemaFile(partPath, read)
    files.set(partPath, file)
    return file
  }

  function find(reference: string, from: Target): Target | RefFailure | undefined {
    const local = from.file.resolve(reference, from.pointer)
    if ('pointer' in local) return { file: from.file, pointer: local.pointer }
    if (local.error === 'broken_ref') return { reason: 'no_target', reference, path: from.file.path }

    const [address = '', fragment = ''] = reference.split('#')
    const named = partPath(address, from.file.path, member(from.file.schema, '$id') ?? member(from.file.schema, 'id'))
    if ('refusal' in named)
      return named.refusal === 'outside' ? { reason: 'outside', reference, path: address } : undefined
    const file = open(named.path)
    if (typeof file === 'string') return address.includes('://') ? undefined : { reason: file, reference, ...named }
    if (file !== form && parts.get(named.path) !== 'whole')
      parts.set(named.path, /^\/?$/.test(fragment) ? 'whole' : 'pieces')
    if (file instanceof SourceError) return { reason: 'unreadable', error: file, ...named }
    const inner = file.prefix && isWithin(decode(fragment), file.prefix) ? fragment.slice(file.prefix.length) : fragment
    const target = file.resolve(`#${inner}`, '')
    return 'pointer' in target ? { file, pointer: target.pointer } : { reason: 'no_target', reference, ...named }
  }

  /** The name shows on the page, for a shape with no title, so it is the definition's own or else the file's. */
  function nameOf(target: Target): string {
    const key = `${target.file.path}#${target.pointer}`
    const known = names.get(key)
    if (known !== undefined) return known
    const wanted =
      pointerKeys(target.pointer).at(-1) ?? target.file.path.replace(/^.*\//, '').replace(SCHEMA_EXTENSION, '')
    let name = wanted
    for (let count = 2; copies.has(name) || member(ownDefinitions, name) !== undefined; count++)
      name = `${wanted}_${count}`
    names.set(key, name)
    copies.set(name, target)
    return name
  }

  function rewrite(reference: string, from: Target, at: string): string {
    if (from.file === form && !isRemote(reference, from)) return reference
    const target = find(reference, from)
    if (!target) return reference
    if ('reason' in target) {
      failures.set(form.prefix + at, target)
      // Left as it is, a part's "#/definitions/name" could find a definition of the form's.
      return from.file === form ? reference : `unresolved:${reference}`
    }
    isChanged = true
    if (/\/\$(dynamic|recursive)Ref$/.test(at)) flattened.push(form.prefix + at)
    const pointer = target.file === form ? target.pointer : childPointer('', home, nameOf(target))
    return `#${pointer.replace(/[%#\s"]/g, encodeURIComponent)}`
  }

  function copy(node: unknown, from: Target, at: string, holdsNames = false): unknown {
    if (typeof node !== 'object' || node === null) return node
    const result = Array.isArray(node) ? [] : {}
    const isSchema = isRecord(node) && !holdsNames
    for (const [key, value] of Object.entries(node as JsonObject)) {
      if (isSchema && from.file !== form && NOT_COPIED.test(key)) continue
      let copied = value
      if (isSchema && REFERENCE.test(key) && typeof value === 'string')
        copied = rewrite(value, from, childPointer(at, key))
      else if (isSchema && key === 'discriminator') copied = copyDiscriminator(value, from, childPointer(at, key))
      else if (typeof value === 'object' && (!isSchema || !HOLDS_DATA.test(key))) {
        copied = copy(
          value,
          { ...from, pointer: childPointer(from.pointer, key) },
          childPointer(at, key),
          isSchema && HOLDS_NAMES.test(key),
        )
      }
      defineEntry(result, key, copied)
    }
    return result
  }

  /** OpenAPI's `mapping` holds references too, or the bare names of definitions. */
  function copyDiscriminator(discriminator: unknown, from: Target, at: string): unknown {
    if (!isRecord(discriminator) || !isRecord(discriminator.mapping)) return discriminator
    const mapping = Object.entries(discriminator.mapping).map(([value, target]) => [
      value,
      typeof target === 'string' ? rewrite(target, from, childPointer(at, 'mapping', value)) : target,
    ])
    return { ...discriminator, mapping: Object.fromEntries(mapping) as JsonObject }
  }

  const schema = copy(form.schema, { file: form, pointer: '' }, '') as JsonObject
  const added: JsonObject = {}
  // The map grows while it is walked, so parts may refer to each other in a circle.
  for (const [name, target] of copies) {
    defineEntry(added, name, copy(valueAt(target.file.schema, target.pointer), target, childPointer('', home, name)))
  }
  if (copies.size > 0) schema[home] = { ...(isRecord(schema[home]) && schema[home]), ...added }

  return {
    value: !isChanged ? source.value : isWrapped(source.value) ? { ...source.value, schema } : schema,
    parts,
    failures,
    flattened,
    locate(pointer) {
      const [name = '', ...keys] = pointerKeys(pointer.slice(`${form.prefix}/${home}`.length))
      const target = isWithin(pointer, `${form.prefix}/${home}`) ? copies.get(name) : undefined
      const file = target?.file ?? form
      const inFile = target ? childPointer(file.prefix + target.pointer, ...keys) : pointer
      return { path: file.path, pointer: inFile, ...file.source.locate(inFile) }
    },
  }
}

function isRemote(reference: string, { file, pointer }: Target): boolean {
  const local = file.resolve(reference, pointer)
  return 'error' in local && local.error === 'remote_ref'
}

function definitionsKey(schema: unknown): string {
  const isOldDraft = (draftOf(member(schema, '$schema')) ?? Infinity) < 2019
  return isOldDraft || member(schema, 'definitions') !== undefined ? 'definitions' : '$defs'
}
