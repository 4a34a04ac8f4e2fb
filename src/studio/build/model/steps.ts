import { parentPointer } from '../../../core/tooling.ts'
import { insert, move, remove, set, type Edit } from '../../../authoring/edits/edit.ts'
import { Draft } from './draft.ts'
import { stepId, type Outline, type Step } from './outline.ts'
import { listAll } from './places.ts'
import { directiveOf } from './settings.ts'

/** The last step takes the questions that none lists, so they are listed before another becomes the last. */
function withAllListed(outline: Outline): Draft {
  const draft = new Draft(outline)
  const last = outline.steps.at(-1)
  if (last) listAll(draft, `${last.pointer}/fields`, last.children)
  return draft
}

/** Adds an empty step at the end. The questions of a form that had no steps become the first. */
export function addStep(outline: Outline): { id: string; edits: Edit[] } {
  const { pointer } = directiveOf(outline, outline.root, '__steps')
  const { steps, root } = outline
  if (steps.length > 0)
    return { id: stepId(steps.length), edits: [...withAllListed(outline).edits, insert(pointer, { fields: [] })] }
  const first = root.children.length > 0 ? [{ fields: root.children.map(({ name }) => name) }] : []
  return { id: stepId(first.length), edits: [set(pointer, [...first, { fields: [] }])] }
}

/** `before` is the index of the step that is to follow it. */
export function moveStep(outline: Outline, step: Step, before: number): Edit[] {
  if (before < 0 || before > outline.steps.length || before === step.index || before === step.index + 1) return []
  return [...withAllListed(outline).edits, move(step.pointer, parentPointer(step.pointer), before)]
}

/** Its questions join the step before it, or else the one after. */
export function removeStep(outline: Outline, step: Step): Edit[] {
  const draft = withAllListed(outline)
  const heir = outline.steps[step.index > 0 ? step.index - 1 : 1]
  if (!heir) return [remove(parentPointer(step.pointer))]
  const fields = `${heir.pointer}/fields`
  draft.add(...step.children.map(({ name }, index) => insert(fields, name, step.index > 0 ? undefined : index)))
  return [...draft.edits, remove(step.pointer)]
}
