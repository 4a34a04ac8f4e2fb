export type { CheckOptions as CheckSchemaOptions } from './check/check-schema.ts'
export { checkSchema } from './check/check-schema.ts'
export { compileForm } from './compile-form.ts'
export type { Shorthand, Shorthands } from './dates/bounds.ts'
export type {
  AnswerError,
  CompiledForm,
  Context,
  Finding,
  FormDocument,
  FormOptions,
  ValidateOptions,
  ValidationResult,
} from './form.ts'
export type { Labels } from './labels.ts'
export { LANGUAGES, type Language } from './languages.ts'
export { SchemaError } from './schema/findings.ts'
export { readSource, SourceError } from './source/read-source.ts'
