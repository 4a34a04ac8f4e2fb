import type { FormDocument } from '../../core/form.ts'
import { readForm, type Form } from '../../core/questions/evaluate.ts'
import { RUNTIME, type PrecompiledValidator } from '../../core/validator/runtime.ts'
import type { Pieces } from '../../core/validator/validator.ts'
import { ApiError } from '../api/client.ts'
import { importAgain } from '../api/import-again.ts'

export interface PreparedForm {
  form: Form
  pieces: Pieces
}

/** Ajv's compiler is downloaded only where the API offers no compiled validator. */
export async function prepareForm(
  { schema, uiSchema }: FormDocument,
  precompiled?: PrecompiledValidator,
): Promise<PreparedForm> {
  const form = readForm({ schema, uiSchema })
  if (form.schema.faults.length > 0) throw new ApiError(503, { code: 'form_unavailable' })
  if (precompiled) {
    const pieces = new Map(Object.entries(precompiled(RUNTIME)))
    return { form, pieces: (key) => pieces.get(key) }
  }
  const { compilePieces } = await importAgain(() => import('../../core/validator/compiler.ts'))
  return { form, pieces: compilePieces(form.schema) }
}
