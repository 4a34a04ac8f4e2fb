import leven from 'leven'
import { quote } from './finding.ts'

/** The name that was probably meant, if any is close. */
export type Nearest = (written: string, names: Iterable<string>) => string | undefined

/** Comparisons for one schema. Past them findings come without suggestions, so thousands of mistakes take linear time. */
const BUDGET = 200_000

/** Case and separators are free, since `onOrAfter` for `on_or_after` is the commonest slip of all. */
const bare = (name: string) =>
  name
    .slice(0, 80)
    .toLowerCase()
    .replace(/[\s_$-]/g, '')

export function nearestFinder(): Nearest {
  let budget = BUDGET
  return (written, names) => {
    if (budget <= 0) return undefined
    const wanted = bare(written)
    let best: string | undefined
    let limit = wanted.length < 3 ? 1 : wanted.length < 4 ? 2 : wanted.length < 10 ? 3 : 4
    for (const name of names) {
      if (budget-- <= 0) break
      const distance = leven(wanted, bare(name))
      // Two letters swapped count as two edits, which in a short word is as far as any other word.
      const isPlausible = distance < 2 || wanted.length > 5 || sorted(wanted) === sorted(bare(name))
      if (distance < limit && isPlausible && name !== written) [best, limit] = [name, distance]
    }
    return best
  }
}

const sorted = (name: string) => [...name].sort().join('')

/** The sentence that offers a name, or `otherwise`. */
export function didYouMean(name: string | undefined, otherwise: string): string {
  return name === undefined ? otherwise : `Did you mean ${quote(name)}?`
}

export const asKey = (key: string | undefined) => (key === undefined ? undefined : { correction: { key } })
export const asValue = (value: string | undefined) => (value === undefined ? undefined : { correction: { value } })
