// `properties`, from a table. Ajv's own writes out the code of every property, and of all inside it, in one function,
// which for a long form takes seconds and hundreds of megabytes to compile.
import type { AjvError, ValidateFunction, ValidatorLookup } from './validator.ts'

/** The name of each property, and the key of the validator for it. */
export type PropertyTable = [name: string, key: string][]

/** Why the properties of `value` fail. It is copied as text into precompiled validators, so it uses nothing outside. */
export function propertyErrors(
  table: PropertyTable,
  value: Record<string, unknown>,
  path: string,
  find: ValidatorLookup,
): AjvError[] {
  const errors: AjvError[] = []
  for (const [name, key] of table) {
    if (!Object.hasOwn(value, name) || value[name] === undefined) continue
    const validate = find(key) as ValidateFunction
    if (validate(value[name])) continue
    const pointer = `${path}/${name.replaceAll('~', '~0').replaceAll('/', '~1')}`
    for (const error of validate.errors ?? []) errors.push({ ...error, instancePath: pointer + error.instancePath })
  }
  return errors
}
