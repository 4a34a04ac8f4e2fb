// What a new question starts with, and `check` cannot tell from what an author meant.
import { valueAt } from '../../../core/tooling.ts'
import { choicesOf, type Choice } from './choices.ts'
import type { Item, Outline } from './outline.ts'
import { directiveOf } from './settings.ts'

export const isPlaceholder = ({ value }: Choice) => /^choice\d+$/.test(String(value))

export function isUnfinished(outline: Outline, item: Item): boolean {
  const written = (pointer: string) => valueAt(outline.document, pointer)
  switch (item.kind) {
    case 'computed':
      return written(directiveOf(outline, item, '__compute').pointer) === '0'
    case 'choice':
    case 'choices':
      return choicesOf(outline, item).choices.some((choice) => isPlaceholder(choice) && !written(choice.labels.pointer))
    default:
      return false
  }
}
