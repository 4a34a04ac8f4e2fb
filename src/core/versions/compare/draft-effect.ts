/** What a new version of a form does to the drafts that were begun on the one before. */
export interface DraftEffect {
  /** The question in the earlier version, as a selector would name it. For a new question, in the later. */
  path: string
  code:
    | 'removed'
    | 'retyped'
    | 'choice_withdrawn'
    | 'not_applicable'
    | 'replaced'
    | 'renamed'
    | 'added'
    | 'now_required'
    | 'stricter'
    | 'default_changed'
  /** Whether some draft would lose an answer that the citizen gave. */
  loses: boolean
  message: string
}

const LOSSES: DraftEffect['code'][] = ['removed', 'retyped', 'choice_withdrawn', 'not_applicable', 'replaced']
const MAX_LISTED = 8

export function effect(path: string, code: DraftEffect['code'], says: string): DraftEffect {
  return { path, code, loses: LOSSES.includes(code), message: `${path ? `"${path}"` : 'The form'} ${says}` }
}

export function listed(values: unknown[]): string {
  const rest = values.length > MAX_LISTED ? ` and ${values.length - MAX_LISTED} more` : ''
  return (
    values
      .slice(0, MAX_LISTED)
      .map((value) => JSON.stringify(value))
      .join(', ') + rest
  )
}
