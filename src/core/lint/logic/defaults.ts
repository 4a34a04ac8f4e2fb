import { isRecord } from '../../json.ts'
import { childPointer } from '../../pointer.ts'
import { propertyNodes, rowNodes } from '../../schema/parts.ts'
import type { SchemaNode } from '../../schema/node.ts'
import { compileValidators } from '../../validator/compiler.ts'
import { createValidator, type Validator } from '../../validator/validator.ts'
import { findAmbiguousRepeat } from '../keywords/backtracking.ts'
import { unconditional, type Slot } from '../outline/outline.ts'
import { quote, lintWarning, type FixableFinding } from '../finding.ts'
import type { LintContext } from '../context.ts'

interface Breach {
  pointer: string
  value: unknown
  keyword: string
  limit: unknown
}

/** A default that breaks its own question's nodes greets the citizen with an error that is not theirs. */
export function* checkDefaults({ schema, slots }: LintContext): Iterable<FixableFinding> {
  let validator: Validator | undefined
  for (const slot of slots) {
    const locking = slot.nodes.find(({ source }) => source.readOnly === true)
    if (locking) yield* checkLockedDefault(slot, childPointer(locking.pointer, 'readOnly'), '"readOnly"')
    for (const node of slot.nodes.filter(({ source }) => 'default' in source)) {
      validator ??= createValidator(compileValidators(schema))
      const at = childPointer(node.pointer, 'default')
      const breach = findBreach(node.source.default, unconditional([...slot.sure, node]), at, validator)
      if (!breach) continue
      const message = `The default ${quote(breach.value)} does not meet "${breach.keyword}": ${quote(breach.limit)}. Change it or remove it.`
      yield lintWarning(breach.pointer, 'invalid_default', message)
    }
  }
}

/** A lock holds on the page alone, so whoever calls the API can send another fee. */
export function* checkLockedDefault(slot: Slot, pointer: string, lock: string): Iterable<FixableFinding> {
  const hasDefault = ({ source }: SchemaNode) => source.default !== undefined && source.default !== null
  const isChangeable = ({ nodes }: Slot) => nodes.some(hasDefault) && !nodes.some((node) => node.values?.length === 1)
  const open = [slot, ...slot.properties.values()].find(isChangeable)
  if (!open) return
  const value = quote(open.nodes.findLast(hasDefault)?.source.default)
  const message = `${lock} holds on the page alone, so a sender can change ${quote(open.name)} from its default. To fix it for the server too, add "const": ${value}.`
  yield lintWarning(pointer, 'changeable_default', message)
}

function findBreach(value: unknown, nodes: SchemaNode[], pointer: string, validator: Validator): Breach | undefined {
  // These count as no answer, and generators write them everywhere.
  if (value === null || value === '' || (typeof value === 'object' && Object.keys(value).length === 0)) return undefined
  for (const node of nodes) {
    const { pattern } = node.assertions
    const mayHang = typeof pattern === 'string' && findAmbiguousRepeat(pattern) !== undefined
    const keyword = mayHang ? undefined : validator.assert(node, value)[0]?.keyword
    if (keyword !== undefined && keyword in node.assertions)
      return { pointer, value, keyword, limit: node.assertions[keyword] }
    for (const { keyword, branches } of node.unions) {
      const choices = branches.every((branch) => branch.values)
        ? branches.flatMap((branch) => branch.values)
        : undefined
      if (choices && typeof value !== 'object' && !choices.includes(value))
        return { pointer, value, keyword, limit: choices }
    }
  }
  for (const [key, part] of typeof value === 'object' ? Object.entries(value) : []) {
    const inner = nodes.flatMap((node) => (isRecord(value) ? propertyNodes(node, key) : rowNodes(node, Number(key))))
    const breach = findBreach(part, unconditional(inner), childPointer(pointer, key), validator)
    if (breach) return breach
  }
  return undefined
}
