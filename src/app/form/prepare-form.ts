import {
  loadCompiler,
  loadFormats,
  loadMeanings,
  loadPieces,
  readFormWith,
  type Form,
  type FormDocument,
  type PrecompiledValidator,
  type ValidatorLookup,
} from '../../core/runtime.ts'
import { loadFormTexts } from '../../renderer/language/form-texts.ts'
import type { Locale } from '../../renderer/language/locale.ts'
import { loadParts } from '../../renderer/lazy-module.ts'
import { ApiError } from '../api/client.ts'
import { importAgain } from '../api/import-again.ts'

export interface PreparedForm {
  form: Form
  validators: ValidatorLookup
}

/** Downloads the code and, for a `locale`, the texts that a form needs. Ajv's compiler is among them only where the API offers no compiled validator. */
export async function prepareForm(
  { schema, uiSchema }: FormDocument,
  precompiled?: PrecompiledValidator,
  locale?: Locale,
): Promise<PreparedForm> {
  const [meanings, formats] = await Promise.all([loadMeanings(schema, importAgain), loadFormats(schema, importAgain)])
  const form = readFormWith(meanings, { schema, uiSchema })
  if (form.schema.faults.length > 0) throw new ApiError(503, { code: 'form_unavailable' })
  await Promise.all([loadParts(form, importAgain), locale && loadFormTexts(form, locale)])
  if (precompiled) return { form, validators: loadPieces(form.schema, precompiled, formats) }
  const { compileValidators } = await importAgain(loadCompiler)
  return { form, validators: compileValidators(form.schema) }
}
