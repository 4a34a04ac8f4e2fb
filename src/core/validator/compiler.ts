import createAjvInstance from '@rjsf/validator-ajv8/lib/createAjvInstance.js'
import { _, Ajv, type KeywordCxt, type KeywordErrorDefinition, type Options } from 'ajv'
import { Ajv2019 } from 'ajv/dist/2019.js'
import { compilePattern } from '../schema/assertions.ts'
import type { Schema } from '../schema/read-schema.ts'
import { partRules, reach, sameAnswerRules } from '../schema/rule.ts'
import { ajvId, ajvSchema, assertionSchema } from './ajv-schema.ts'
import { FORMATS } from './formats.ts'
import { isMultipleOf, onceEach } from './runtime.ts'
import { assertionKey, subSchemaKey, testedRules, type Pieces } from './validator.ts'

function createAjv(schema: Schema, keepSource: boolean): Ajv {
  const options: Options = {
    formats: FORMATS,
    meta: false,
    validateSchema: false,
    messages: false,
    verbose: false,
    logger: false,
    ownProperties: true,
    strictNumbers: true,
    inlineRefs: false,
    loopRequired: 1,
    loopEnum: 1,
    code: {
      source: keepSource,
      optimize: keepSource,
      formats: _`runtime.formats`,
      regExp: Object.assign((source: string) => compilePattern(source), { code: 'runtime.compilePattern' }),
    },
  }
  // The 2019-09 build tracks which properties were evaluated, which costs bytes in every function.
  const needs2019 = schema.rules.some(
    (rule) =>
      rule.unevaluatedProperties ??
      rule.unevaluatedItems ??
      rule.source.minContains ??
      rule.source.maxContains ??
      rule.contains,
  )
  return createAjvInstance(undefined, undefined, options, false, (needs2019 ? Ajv2019 : Ajv) as never, (ajv) =>
    ajv
      .removeKeyword('multipleOf')
      .addKeyword({ keyword: 'multipleOf', type: 'number', code: exactMultipleOf, error: MULTIPLE_OF_ERROR }),
  ) as Ajv
}

const MULTIPLE_OF_ERROR: KeywordErrorDefinition = {
  message: '',
  params: ({ schemaCode }) => _`{multipleOf: ${schemaCode}}`,
}

function exactMultipleOf(keyword: KeywordCxt): void {
  const test = keyword.gen.scopeValue('func', { ref: isMultipleOf, code: _`runtime.isMultipleOf` })
  keyword.pass(_`${test}(${keyword.data}, ${keyword.schemaCode})`)
}

/** An Ajv that knows every piece of a schema but has compiled none, and each piece's id there. */
export function registerPieces(
  schema: Schema,
  keepSource: boolean,
): { ajv: Ajv; ids: Map<string, string>; find: Pieces } {
  const ajv = createAjv(schema, keepSource)
  const ids = new Map<string, string>()
  // Every recursion steps into a part of the answer. It is guarded there, since `unevaluated…` has to see inside the
  // rules for the same answer, which only Ajv's own `$ref` allows.
  const recursive = new Set(
    schema.rules.flatMap(partRules).filter((part) => reach([part], sameAnswerRules).some((rule) => rule.recursive)),
  )
  const tested = new Set([schema.root, ...recursive, ...schema.rules.flatMap(testedRules)])
  const find: Pieces = (key) => ajv.getSchema(ids.get(key) ?? '') as ReturnType<Pieces>
  const judgeOnce = onceEach(find)
  ajv.addKeyword({
    keyword: 'recursion',
    code(keyword) {
      const test = keyword.gen.scopeValue('func', { ref: judgeOnce, code: _`judgeOnce` })
      keyword.pass(_`${test}(${keyword.schemaCode}, ${keyword.data})`)
    },
  })
  const pieces = new Set([...tested, ...schema.rules.flatMap((rule) => rule.ref ?? [])])
  for (const rule of pieces) ajv.addSchema(ajvSchema(rule, pieces, recursive, schema.draft) || { not: {} }, ajvId(rule))
  for (const rule of tested) ids.set(subSchemaKey(rule), ajvId(rule))
  for (const rule of schema.rules) {
    const key = assertionKey(rule)
    if (ids.has(key)) continue
    ids.set(key, `a${rule.id}`)
    ajv.addSchema(assertionSchema(rule.assertions), `a${rule.id}`)
  }
  return { ajv, ids, find }
}

/** Compiles each piece when it is first needed. In a browser this takes `unsafe-eval`. */
export function compilePieces(schema: Schema): Pieces {
  return registerPieces(schema, false).find
}
