import createAjvInstance from '@rjsf/validator-ajv8/lib/createAjvInstance.js'
import { _, Ajv, type Options } from 'ajv'
import type { JsonObject } from '../json.ts'
import { memoised } from '../memoised.ts'
import { closure } from '../schema/closure.ts'
import type { Schema } from '../schema/read-schema.ts'
import { partNodes, reachableNodes, sameAnswerNodes, type SchemaNode } from '../schema/node.ts'
import { ajvSchema, assertionSchema, type Layout } from './ajv-schema.ts'
import { AJV_FORMATS, FORMATS } from './formats.ts'
import { ownKeywords } from './keywords.ts'
import { compileBounded, compileMatcher, type CompiledPattern } from './patterns/compile-bounded.ts'
import { resetBudget, type Budget } from './patterns/matcher.ts'
import {
  assertionKey,
  boundNamePatterns,
  patternKey,
  BUDGET_KEY,
  subSchemaKey,
  testedNodes,
  type ValidateFunction,
  type ValidatorLookup,
} from './validator.ts'

/** What a precompiled validator has to make for itself. */
interface Matchers {
  budget: Budget
  /** By source. It fills as validate functions are compiled. */
  patterns: Map<string, CompiledPattern>
  /** For the format `url`, the only one whose own pattern backtracks without bound. */
  url: CompiledPattern | undefined
}

function createAjv({ budget, patterns, url }: Matchers, find: ValidatorLookup, keepSource: boolean): Ajv {
  const patternOf = (source: string) => {
    const pattern = patterns.get(source) ?? compileBounded(source, budget)
    patterns.set(source, pattern)
    return pattern
  }
  const options: Options = {
    formats: { ...AJV_FORMATS, ...(url && { url: url.test }) },
    meta: false,
    validateSchema: false,
    messages: false,
    verbose: false,
    logger: false,
    ownProperties: true,
    strictNumbers: true,
    inlineRefs: false,
    loopRequired: 1,
    // Has `contains` heed `minContains` and `maxContains`.
    next: true,
    code: {
      source: keepSource,
      optimize: keepSource,
      formats: _`formats`,
      regExp: Object.assign(patternOf, { code: 'patternOf' }),
    },
  }
  return createAjvInstance(undefined, undefined, options, false, Ajv as never, (ajv: Ajv) => {
    for (const definition of ownKeywords(find)) {
      ajv.removeKeyword(definition.keyword as string).addKeyword(definition)
    }
    return ajv
  }) as Ajv
}

/** Nodes that assert the same share a validate function, so they are all in the result or none is. */
function patternedNodes(nodes: SchemaNode[]): Set<SchemaNode> {
  const together = nodes.map(closure).filter((all) => all.some(({ assertions }) => 'pattern' in assertions))
  const keys = new Set(together.flatMap((all) => all.filter(({ assertions }) => assertions.format).map(assertionKey)))
  return new Set(nodes.filter((node) => node.assertions.format && keys.has(assertionKey(node))))
}

interface Registry extends Matchers {
  ajv: Ajv
  find: ValidatorLookup
  /** Defines every validator, and gives Ajv's id for each key. */
  defineAll(): Record<string, string>
}

/** An Ajv that is told of each validator of a schema, and compiles it, when that is first asked for. */
export function registerValidators({ root, nodes, draft }: Schema, keepSource: boolean): Registry {
  const budget: Budget = { stepsLeft: Infinity }
  const asksForUrl = nodes.some((node) => node.assertions.format === 'url')
  const matchers: Matchers = {
    budget,
    patterns: new Map(),
    url: asksForUrl ? compileMatcher(FORMATS.url as RegExp, budget) : undefined,
  }
  const ajv = createAjv(matchers, find, keepSource)
  const compiled = new Map<string, ValidateFunction>([
    [BUDGET_KEY, (isEvaluating) => resetBudget(budget, isEvaluating)],
  ])
  /** By key, what defines a validator and gives its id. An id is a key too. */
  const definitions = new Map<string, () => string>()
  const idsByJson = new Map<string, string>()

  function find(key: string): ValidateFunction | undefined {
    const id = compiled.has(key) ? undefined : definitions.get(key)?.()
    if (id) compiled.set(key, ajv.getSchema(id) as ValidateFunction)
    return compiled.get(key)
  }

  function define(schema: JsonObject | false): string {
    const json = JSON.stringify(schema)
    const known = idsByJson.get(json)
    if (known) return known
    const id = `v${idsByJson.size}`
    idsByJson.set(json, id)
    definitions.set(id, () => id)
    ajv.addSchema(schema, id)
    return id
  }

  // Every recursion steps into a part of the answer, and is guarded there.
  const recursive = new Set(
    nodes.flatMap(partNodes).filter((part) => reachableNodes([part], sameAnswerNodes).some((node) => node.recursive)),
  )
  const counted = nodes.flatMap((node) => node.contains ?? [])
  const tested = new Set([root, ...recursive, ...counted, ...nodes.flatMap(testedNodes)])
  const layout: Layout = {
    draft,
    validators: new Set([...tested, ...nodes.flatMap((node) => node.ref ?? [])]),
    recursive,
    patterned: patternedNodes(nodes),
    idOf: memoised((node: SchemaNode) => define(ajvSchema(node, layout) || { not: {} })),
    define,
  }
  for (const node of tested) definitions.set(subSchemaKey(node), () => layout.idOf(node))
  for (const node of nodes) {
    definitions.set(assertionKey(node), () => define(assertionSchema(node.assertions, layout.patterned.has(node))))
    for (const { source } of node.patterns) definitions.set(patternKey(source), () => define({ pattern: source }))
  }

  function defineAll() {
    const ids: Record<string, string> = {}
    // The loop also meets the definitions that are added while it runs.
    for (const [key, idOf] of definitions) ids[key] = idOf()
    return ids
  }
  return { ...matchers, ajv, find, defineAll }
}

/** Compiles each validate function when it is first needed. In a browser this takes `unsafe-eval`. */
export function compileValidators(schema: Schema): ValidatorLookup {
  let registry: Registry | undefined
  const find: ValidatorLookup = (key) => (registry ??= registerValidators(schema, false)).find(key)
  boundNamePatterns(schema.nodes, find)
  return find
}
