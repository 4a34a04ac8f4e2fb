import type { Asked } from '../rjsf/question-context.ts'

export const isInvalid = ({ problem }: Asked) => (problem && !('unchecked' in problem) ? true : undefined)

/** What ties a question's only control to its label, hints and error. */
export function controlProps(id: string, asked: Asked) {
  return { id, 'aria-describedby': asked.describedBy, 'aria-invalid': isInvalid(asked) }
}
