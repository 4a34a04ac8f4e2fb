export type Draft = 4 | 6 | 7 | 2019 | 2020

/** The draft that a `$schema` names, with or without `https`, `#` or a leading zero. */
export function draftOf(uri: unknown): Draft | undefined {
  const match = /draft[-/]?(?:(2019|2020)|0?([467]))(?!\d)/i.exec(typeof uri === 'string' ? uri : '')
  return match ? (Number(match[1] ?? match[2]) as Draft) : undefined
}

const FIRST_DRAFT: Record<string, Draft> = {
  dependentRequired: 2019,
  dependentSchemas: 2019,
  unevaluatedProperties: 2019,
  unevaluatedItems: 2019,
  minContains: 2019,
  maxContains: 2019,
  $recursiveRef: 2019,
  $dynamicRef: 2019,
  prefixItems: 2020,
}

/**
 * A schema that names no draft gets every keyword. `const` and `if` count in drafts 04 and 06 too, as they do in Ajv.
 */
export function draftKnows(draft: Draft | undefined, keyword: string): boolean {
  return draft === undefined || !Object.hasOwn(FIRST_DRAFT, keyword) || draft >= (FIRST_DRAFT[keyword] ?? 0)
}
