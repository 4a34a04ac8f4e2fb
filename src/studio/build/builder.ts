import { createContext, useContext } from 'react'
import { valueAt } from '../../core/tooling.ts'
import { useTranslator } from '../../renderer/language/language-provider.tsx'
import type { Outcome } from './model/draft.ts'
import type { Outline } from './model/outline.ts'
import { change, type Setting } from './model/settings.ts'

export interface Selection {
  id: string
  /** Where the focus is to go. */
  focus?: 'label' | 'outline'
  /** Whether it is the question that was selected, under a new id, so that its panel stays as it is. */
  isSame?: boolean
}

export interface ActOptions {
  /** Actions that follow one another with the same subject are one step to undo. */
  subject?: string
  /** Whether it is a key in a text by language, which has a quicker way. */
  isWording?: boolean
  select?: Selection
  /** Said once it is done. */
  notice?: string
}

/** What every part of the Build view works with. */
export interface Builder {
  outline: Outline
  /** Makes an action's edits, or says why it cannot. True if the text changed. */
  act(outcome: Outcome, options?: ActOptions): boolean
  select(selection: Selection): void
  lineOf(pointer: string): number
  /** Shows a place in the Schema tab. */
  reveal(pointer: string): void
}

export const BuilderContext = createContext<Builder | undefined>(undefined)

export function useBuilder() {
  const builder = useContext(BuilderContext)
  const words = useTranslator()
  if (!builder) throw new Error('This belongs inside the Build view')
  return { ...builder, words, t: words.t }
}

/** A setting's value, and the way to change or, with `undefined`, to remove it. */
export function useSetting(setting: Setting) {
  const { outline, act } = useBuilder()
  const write = (value: unknown) => void act(change(outline, setting, value), { subject: setting.pointer })
  return [valueAt(outline.document, setting.pointer), write] as const
}
