import standalone from 'ajv/dist/standalone/index.js'
import type { FormDocument } from '../form.ts'
import { readSchema } from '../schema/read-schema.ts'
import { registerPieces } from './compiler.ts'

/** The source of an ES module, with no imports and no `eval`, whose default export is a `PrecompiledValidator`. */
export function precompileValidator(form: FormDocument): string {
  const { ajv, ids } = registerPieces(readSchema(form.schema), true)
  const code = standalone.default(ajv, Object.fromEntries(ids))
  // Ajv writes CommonJS, and requires its two helpers by path.
  const prelude =
    'const exports={},require=(path)=>({default:runtime[path.split("/").pop()]}),judgeOnce=runtime.onceEach((key)=>exports[key]);'
  return `export default function(runtime){${prelude}${code}return exports}\n`
}
