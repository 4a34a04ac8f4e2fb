import { setImmediate as nextTurn } from 'node:timers/promises'
import { foldLetters } from '../../core/runtime.ts'

const FOLDED_PER_TURN = 32 * 1024
const UPLOAD_ID = /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/

/** Neither database stores a NUL or half a surrogate pair. */
const fold = (text: string) => foldLetters(text).replace(/[\p{Cc}\p{Cs}]/gu, '')

function addTexts(texts: Set<string>, value: unknown): Set<string> {
  // Random ids would match short searches by chance.
  if (typeof value === 'string' && !UPLOAD_ID.test(value)) texts.add(value)
  else if (typeof value === 'number') texts.add(String(value))
  else if (typeof value === 'object' && value !== null) for (const inner of Object.values(value)) addTexts(texts, inner)
  return texts
}

/** What a search looks in: the sender's id and each answer, folded. Folding removes spaces, so one keeps them apart. */
export async function searchText(user: string, answers: unknown): Promise<string> {
  const folded = new Set<string>()
  let work = 0
  for (const text of addTexts(new Set([user]), answers)) {
    let whole = ''
    for (let start = 0; start < text.length; start += FOLDED_PER_TURN) {
      const piece = text.slice(start, start + FOLDED_PER_TURN)
      whole += fold(piece)
      if ((work += piece.length) < FOLDED_PER_TURN) continue
      work = 0
      await nextTurn()
    }
    folded.add(whole)
  }
  return [...folded].join(' ')
}

/** The words of a search, each of which must be found. */
export const searchTerms = (query: string) => [...new Set(query.split(/\s+/).map(fold))].filter(Boolean)
