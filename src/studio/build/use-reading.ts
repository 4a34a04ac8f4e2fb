import type { Text } from '@codemirror/state'
import { useSyncExternalStore } from 'react'
import type { Edit } from '../../authoring/edits/edit.ts'
import type { Workspace } from '../workspace/workspace.ts'
import type { ActOptions } from './builder.ts'
import type { Refusal } from './model/draft.ts'
import { perform, performWording, readOutline, type Reading } from './model/perform.ts'

const readings = new WeakMap<Text, Reading>()

function readingOf(doc: Text): Reading {
  const reading = readings.get(doc) ?? readOutline(doc.toString())
  readings.set(doc, reading)
  return reading
}

/** The form that the editor holds at this moment. The builder keeps no copy, and does not wait for the studio's pause. */
export function useReading(workspace: Workspace) {
  const reading = readingOf(useSyncExternalStore(workspace.subscribeToText, () => workspace.view.state.doc))

  function write(edits: Edit[], { subject, isWording }: ActOptions): Refusal | undefined {
    // Edits that were worked out for an earlier text could land anywhere in this one.
    if (readingOf(workspace.view.state.doc) !== reading) return { refused: 'unwritable' }
    const result = (isWording ? performWording : perform)(reading, edits)
    if ('refused' in result) return result
    workspace.edit(result.changes, subject)
    readings.set(workspace.view.state.doc, result.after)
    return undefined
  }
  return [reading, write] as const
}
