import { invertedEffects } from '@codemirror/commands'
import { StateEffect, StateField } from '@codemirror/state'
import type { FileFormat } from '../../authoring/edits/saved-file.ts'

/** What a file has besides its text. */
export interface FileFacts {
  name: string
  /** How it was saved, if it was opened from a disk. */
  format?: FileFormat
}

export const setFileFacts = StateEffect.define<FileFacts>()

/** They are part of the editor's state, so that undoing "Open" brings them back with the text. */
export const fileFacts = StateField.define<FileFacts>({
  create: () => ({ name: 'form.json' }),
  update: (facts, transaction) => transaction.effects.findLast((effect) => effect.is(setFileFacts))?.value ?? facts,
  provide: (field) =>
    invertedEffects.of((transaction) =>
      transaction.docChanged && transaction.effects.some((effect) => effect.is(setFileFacts))
        ? [setFileFacts.of(transaction.startState.field(field))]
        : [],
    ),
})
