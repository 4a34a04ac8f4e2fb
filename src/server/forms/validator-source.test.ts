import { expect, it } from 'vitest'
import { precompileValidator } from '../../core/validator/precompile.ts'
import { LARGEST_INLINE_SCHEMA, validatorSource } from './validator-source.ts'

it('compiles a large form to the same source, while the event loop goes on', async () => {
  const description = 'x'.repeat(LARGEST_INLINE_SCHEMA)
  const document = { schema: { description, properties: { name: { type: 'string', maxLength: 3 } } } }
  const compiling = validatorSource(document)
  expect(await Promise.race([compiling, new Promise((resolve) => setImmediate(resolve, 'loop'))])).toBe('loop')
  // The helpers before it are copied as text, which the thread's TypeScript loader lays out differently.
  const generated = (source) => source.split('const exports=')[1]
  expect(generated(await compiling)).toContain('maxLength')
  expect(generated(await compiling)).toBe(generated(precompileValidator(document)))
}, 30_000)
