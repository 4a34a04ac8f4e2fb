import standalone from 'ajv/dist/standalone/index.js'
import type { FormDocument } from '../form.ts'
import { readSchema } from '../schema/read-schema.ts'
import { registerValidators } from './compiler.ts'
import { MATCHER_FUNCTIONS } from './patterns/matcher.ts'
import { propertyErrors } from './properties.ts'
import { unevaluatedKeys } from './unevaluated.ts'
import { BUDGET_KEY } from './validator.ts'

/** The source of an ES module, with no imports and no `eval`, whose default export is a `PrecompiledValidator`. */
export function precompileValidator(form: FormDocument): string {
  const { ajv, defineAll, patterns, url } = registerValidators(readSchema(form.schema), true)
  const ids = Object.entries(defineAll())
  // Ajv writes a function out again for each name that it is exported under.
  const functions = standalone.default(ajv, Object.fromEntries(ids.map(([, id]) => [id, id])))
  const aliases = ids
    .filter(([key, id]) => key !== id)
    .map(([key, id]) => `exports[${JSON.stringify(key)}]=exports.${id};`)
  const code = functions + aliases.join('')
  const entries = [...patterns].map(([source, pattern]) => `[${JSON.stringify(source)},${pattern.toString()}]`)
  const constants = [
    // Ajv writes CommonJS, and requires its two helpers by path.
    'exports={}',
    'require=(path)=>({default:runtime[path.split("/").pop()]})',
    'find=(key)=>exports[key]',
    'judgeOnce=runtime.onceEach(find)',
    'budget={stepsLeft:Infinity}',
    `formats={...runtime.formats${url ? `,url:${url.toString()}.test` : ''}}`,
    `patterns=new Map([${entries.join()}])`,
    'patternOf=(source)=>patterns.get(source)',
  ].join()
  // What few forms need travels with those forms, rather than in every citizen's download.
  const hasMatcher = constants.includes('boundedMatcher(')
  const helpers = [
    propertyErrors,
    ...(hasMatcher ? MATCHER_FUNCTIONS : []),
    ...(code.includes('unevaluatedKeys') ? [unevaluatedKeys] : []),
  ].join('\n')
  const reset = hasMatcher ? `exports.${BUDGET_KEY}=(isEvaluating)=>resetBudget(budget,isEvaluating);` : ''
  return `export default function(runtime){${helpers}\nconst ${constants};${reset}${code}return exports}\n`
}
