// Keywords that stand in for Ajv's where those are inexact or slow, and the few that `ajvSchema` adds.
import { _, Name, str, type CodeKeywordDefinition, type KeywordCxt } from 'ajv'
import { _Code } from 'ajv/dist/compile/codegen/code.js'
import { Type } from 'ajv/dist/compile/util.js'
import { member } from '../json.ts'
import { propertyErrors } from './properties.ts'
import { onceEach, RUNTIME } from './runtime.ts'
import { unevaluatedKeys } from './unevaluated.ts'
import type { ValidatorLookup } from './validator.ts'

/** More than any caller reads. Each wrong row would otherwise add its own, half a million in a megabyte. */
const MAX_FAILURES = 20

type Judge = (key: string, value: unknown) => boolean

/** A value as the compiled function reaches it: directly, or in a precompiled validator through `code`. */
const use = ({ gen }: KeywordCxt, ref: unknown, code: string) => gen.scopeValue('func', { ref, code: new _Code(code) })

const useRuntime = (context: KeywordCxt, name: keyof typeof RUNTIME) => use(context, RUNTIME[name], `runtime.${name}`)

const errorWith = (param: string): CodeKeywordDefinition['error'] => ({
  message: '',
  params: ({ params, schemaCode }) => _`{${new Name(param)}: ${params[param] ?? schemaCode}}`,
})

function unevaluated(type: 'object' | 'array', judge: Judge): CodeKeywordDefinition {
  const [keyword, param] =
    type === 'object' ? ['unevaluatedProperties', 'unevaluatedProperty'] : ['unevaluatedItems', 'limit']
  return {
    keyword,
    type,
    error: errorWith(param),
    code(context) {
      const { gen, data, schemaCode } = context
      const find = use(context, unevaluatedKeys, 'unevaluatedKeys')
      const keys = _`${find}(${schemaCode}.coverage, ${data}, Object.keys(${data}), ${use(context, judge, 'judgeOnce')})`
      gen.forOf('key', keys, (key) => {
        if (member(context.schema, 'rest') === false) {
          context.error(false, { [param]: type === 'object' ? key : _`+${key}` })
          gen.break()
        } else {
          context.subschema({ keyword, schemaProp: 'rest', dataProp: key, dataPropType: Type.Str }, gen.name('valid'))
        }
      })
    },
  }
}

function propertyTable(find: ValidatorLookup): CodeKeywordDefinition {
  return {
    keyword: 'propertyTable',
    type: 'object',
    // The place of `properties`, since the order of the errors decides which is shown.
    before: 'patternProperties',
    code(context) {
      const { gen, data, schemaCode, it } = context
      const path = str`${new Name('instancePath')}${it.errorPath}`
      const call = _`${use(context, propertyErrors, 'propertyErrors')}(${schemaCode}, ${data}, ${path}, ${use(context, find, 'find')})`
      const found = gen.const('found', call)
      gen.if(_`${found}.length > 0`, () =>
        gen.assign(_`vErrors`, _`vErrors ? vErrors.concat(${found}) : ${found}`).assign(_`errors`, _`vErrors.length`),
      )
    },
  }
}

export function ownKeywords(find: ValidatorLookup): CodeKeywordDefinition[] {
  const judge = onceEach(find)
  return [
    propertyTable(find),
    {
      keyword: 'multipleOf',
      type: 'number',
      error: errorWith('multipleOf'),
      code: (context) =>
        context.pass(_`${useRuntime(context, 'isMultipleOf')}(${context.data}, ${context.schemaCode})`),
    },
    {
      keyword: 'enum',
      before: 'not',
      code: (context) => context.pass(_`${useRuntime(context, 'isAmong')}(${context.data}, ${context.schemaCode})`),
    },
    {
      keyword: 'uniqueItems',
      type: 'array',
      code(context) {
        if (context.schema) context.pass(_`${useRuntime(context, 'isUnique')}(${context.data})`)
      },
    },
    unevaluated('object', judge),
    unevaluated('array', judge),
    {
      // Judges by another validate function, whose failures count as one.
      keyword: 'recursion',
      code: (context) => context.pass(_`${use(context, judge, 'judgeOnce')}(${context.schemaCode}, ${context.data})`),
    },
    {
      // Branches and conditions have validate functions of their own, so the errors of this one so far are final.
      keyword: 'stopWhenFailing',
      code: ({ gen, it }) =>
        gen.if(_`errors >= ${MAX_FAILURES}`, () => gen.assign(_`${it.validateName}.errors`, _`vErrors`).return(false)),
    },
  ]
}
