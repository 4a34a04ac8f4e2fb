export type { CheckOptions as CheckSchemaOptions } from './lint/lint-schema.ts'
export { checkSchema } from './lint/lint-schema.ts'
export { compileForm } from './compile-form.ts'
export type {
  AnswerError,
  Claims,
  CompiledForm,
  Context,
  Finding,
  FormDocument,
  FormOptions,
  Shorthand,
  Shorthands,
  ValidateOptions,
  ValidationResult,
} from './form.ts'
export { PROMISED_FILE } from './evaluate/answers/upload-id.ts'
export type { Labels } from './labels.ts'
export { LANGUAGES, type Language } from './languages.ts'
export type { ListRow, Lists } from './lists/list.ts'
export {
  sampleAnswers,
  type Sample,
  type SampleGap,
  type SampleOptions,
  type Samples,
} from './samples/sample-answers.ts'
export { SchemaError } from './schema/findings.ts'
export { readSource, SourceError } from './source/read-source.ts'
