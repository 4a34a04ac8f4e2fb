import { setImmediate as nextTurn } from 'node:timers/promises'
import type { UploadInfo } from '../../contract/api/uploads.ts'
import type { ChosenLabels, OwedFiles } from '../../core/runtime.ts'
import { withExtensionOf } from '../uploads/file-extension.ts'
import { searchText } from './search-text.ts'

export interface AttachedFile extends UploadInfo {
  pointer: string
}

/** What differs from one revision of a submission to the next. */
export interface Content {
  answers: unknown
  files: AttachedFile[]
  owed: OwedFiles
  /** Absent where no answer came from a list. */
  chosen?: ChosenLabels
  /** The pointers of the answers that were taken from the identity. */
  verified: string[]
}

type NewContent = Omit<Content, 'owed' | 'verified'> & Partial<Content>

const SMALL_ANSWERS_LENGTH = 32 * 1024

const contentToRow = ({ answers, files, chosen, owed = {}, verified = [] }: NewContent) => ({
  answers: JSON.stringify(answers ?? null),
  files: JSON.stringify(files),
  owed: JSON.stringify(owed),
  chosen: JSON.stringify(chosen ?? {}),
  verified: JSON.stringify(verified),
})

export type PreparedContent = Awaited<ReturnType<typeof prepareContent>>

/** All that storing needs of the answers. Each walk through large ones has a turn of the event loop to itself. */
export async function prepareContent(user: string, content: NewContent) {
  const row = contentToRow(content)
  const isLarge = row.answers.length > SMALL_ANSWERS_LENGTH
  if (isLarge) await nextTurn()
  const text = await searchText(user, content.answers)
  if (isLarge) await nextTurn()
  return { row, text, sent: { answerBytes: Buffer.byteLength(row.answers), files: content.files } }
}

export const contentFromRow = (row: Record<keyof Content, string>): Content => ({
  answers: JSON.parse(row.answers) as unknown,
  // Version 0.1.0 stored a name whatever its extension.
  files: (JSON.parse(row.files) as AttachedFile[]).map((file) => ({
    ...file,
    name: withExtensionOf(file.type, file.name),
  })),
  owed: JSON.parse(row.owed) as OwedFiles,
  ...(row.chosen !== '{}' && { chosen: JSON.parse(row.chosen) as ChosenLabels }),
  verified: JSON.parse(row.verified) as string[],
})
