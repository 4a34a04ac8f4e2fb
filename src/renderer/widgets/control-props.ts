import type { FieldState } from '../fields/field-context.ts'

export const isInvalid = ({ error }: FieldState) => (error && !('unchecked' in error) ? true : undefined)

/** What ties a question's only control to its label, hints and error. */
export function controlProps(id: string, field: FieldState) {
  return { id, 'aria-describedby': field.describedBy, 'aria-invalid': isInvalid(field) }
}
