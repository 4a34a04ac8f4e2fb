import { useState } from 'react'
import { sameJson, type Lists } from '../../core/runtime.ts'

/** The same object for as long as the rows are, so that lists written inline in JSX do not compile the form again. */
export function useSameLists(lists: Lists | undefined): Lists | undefined {
  const [kept, setKept] = useState(lists)
  if (sameJson(kept, lists)) return kept
  setKept(lists)
  return lists
}
