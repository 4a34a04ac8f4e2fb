import { parentPointer, pointerKeys } from '../../pointer.ts'
import { childNamed, type Question } from '../question.ts'

export interface Selector {
  /** How many objects to go up from the one around the question. Undefined starts at the root. */
  up?: number
  keys: string[]
}

/** Reads `applicant.name`, `children[].name`, `./from`, `../x` or a JSON Pointer. Nothing, if it is none of these. */
export function readSelector(text: string): Selector | undefined {
  if (text.startsWith('/')) return { keys: pointerKeys(text) }
  const [, here, ups = '', path = ''] = /^(\.\/)?((?:\.\.\/)*)([^]*)$/.exec(text.trim()) ?? []
  const keys = path
    .replace(/\[\*?\]/g, '')
    .replace(/\[(\d+)\]/g, '.$1')
    .replace(/^\./, path.startsWith('[') ? '' : '.')
    .split('.')
  return keys.includes('') ? undefined : { up: here || ups ? ups.length / 3 : undefined, keys }
}

/** The pointer of the object that a selector starts from, for the question at `from`. */
export function startOf({ up }: Selector, from: string, questions: ReadonlyMap<string, Question>): string | undefined {
  if (up === undefined) return ''
  let pointer = from
  for (let left = up + 1; left > 0;) {
    if (pointer === '') return undefined
    pointer = parentPointer(pointer)
    if (questions.get(pointer)?.kind !== 'list' || pointer === '') left--
  }
  return pointer
}

const rowsOf = (question: Question): Question[] =>
  question.kind === 'list' ? question.children.flatMap(rowsOf) : [question]

/** The questions that a selector names, through every row. `nearest` is how far it got, if it names none. */
export function select(start: Question, keys: string[]): { found: Question[]; nearest: Question } {
  let found = [start]
  let nearest = start
  for (const key of keys) {
    const parents = /^\d+$/.test(key) ? found : found.flatMap(rowsOf)
    found = parents.flatMap((parent) => childNamed(parent, key) ?? [])
    nearest = found[0] ?? nearest
  }
  return { found: found.flatMap(rowsOf), nearest }
}
