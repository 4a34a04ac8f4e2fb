import type { Claims } from '../../form.ts'
import { member, stringsOf } from '../../json.ts'
import type { Schema } from '../../schema/read-schema.ts'

type ClaimValue = string | number | boolean

/** The claims that one `__prefill` names. */
export const claimNamesOf = (prefill: unknown) => stringsOf([member(prefill, 'claim')].flat())

/** The claims that a form names anywhere. */
export function claimNamesIn({ nodes }: Schema): string[] {
  return [...new Set(nodes.flatMap((node) => claimNamesOf(node.directives.__prefill)))]
}

/** Dots lead inwards, as in `address.locality`. CAS gives each attribute as a list, of which the first counts. */
export function claimValue(claims: Claims | undefined, name: string): ClaimValue | undefined {
  const [value]: unknown[] = [member(claims, name) ?? name.split('.').reduce<unknown>(member, claims)].flat()
  if (typeof value === 'string') return value.trim() || undefined
  return typeof value === 'number' || typeof value === 'boolean' ? value : undefined
}

/** All that a browser may learn of the claims: the named ones, each as a single value. */
export function pickClaims(claims: Claims | undefined, names: readonly string[]): Claims {
  const entries = names.map((name) => [name, claimValue(claims, name)] as const)
  return Object.fromEntries(entries.filter(([, value]) => value !== undefined))
}
