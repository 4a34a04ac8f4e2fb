// A promised file is typed and sent as a reserved upload id, so `required` and every condition count it as given.
// It is taken out of the answers that are stored, and noted as owed.
import { PROMISED_FILE } from './evaluate/answers/upload-id.ts'
import { isRecord, member, sameJson } from './json.ts'
import { parentPointer, pointerKeys, valueAt } from './pointer.ts'

/** What stood for each promised file, by its pointer in the clean answers. */
export type OwedFiles = Record<string, unknown>

interface Upload {
  cleanPointer: string
  /** Whether its question lets the file be promised. */
  later?: boolean
}

function replaceAt(container: unknown, [key, ...rest]: string[], value: unknown): unknown {
  if (key === undefined) return value
  const inner = replaceAt(member(container, key), rest, value)
  if (Array.isArray(container)) return container.with(Number(key), inner)
  const entries = Object.entries({ ...(container as object), [key]: inner })
  return Object.fromEntries(entries.filter(([, kept]) => kept !== undefined))
}

/** Takes the promises out of clean answers. One that is not allowed stays among `uploads`, as an id that names nothing. */
export function separatePromises<Answer extends Upload>(clean: unknown, uploads: Answer[]) {
  function isPromise({ later, cleanPointer }: Answer): boolean {
    // Only a property can be left out: the gap of a row would be closed by the next one.
    const isProperty = cleanPointer !== '' && isRecord(valueAt(clean, parentPointer(cleanPointer)))
    return Boolean(later) && isProperty && sameJson([valueAt(clean, cleanPointer)].flat(), [PROMISED_FILE])
  }
  const pointers = uploads.filter(isPromise).map(({ cleanPointer }) => cleanPointer)
  const owed: OwedFiles = Object.fromEntries(pointers.map((pointer) => [pointer, valueAt(clean, pointer)]))
  return {
    answers: pointers.reduce((answers, pointer) => replaceAt(answers, pointerKeys(pointer), undefined), clean),
    owed,
    uploads: uploads.filter(({ cleanPointer }) => !Object.hasOwn(owed, cleanPointer)),
  }
}

/** Stored answers with something put in the places of owed files: the files themselves, or the promises again. */
export function withFiles(stored: unknown, files: OwedFiles): unknown {
  return Object.entries(files).reduce((answers, [at, value]) => replaceAt(answers, pointerKeys(at), value), stored)
}
