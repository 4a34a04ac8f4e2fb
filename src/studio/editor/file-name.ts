import { invertedEffects } from '@codemirror/commands'
import { StateEffect, StateField } from '@codemirror/state'

export const renameFile = StateEffect.define<string>()

/** The name is part of the editor's state, so that undoing "Open" brings back the name with the text. */
export const fileName = StateField.define<string>({
  create: () => 'form.json',
  update: (name, transaction) => transaction.effects.findLast((effect) => effect.is(renameFile))?.value ?? name,
  provide: (field) =>
    invertedEffects.of((transaction) =>
      transaction.docChanged && transaction.effects.some((effect) => effect.is(renameFile))
        ? [renameFile.of(transaction.startState.field(field))]
        : [],
    ),
})
