import { isRecord, type Claims } from '../../core/runtime.ts'

/** What a provider may put beside the facts about a person: credentials, and the protocol's own values. */
const NOT_ABOUT_THE_PERSON = /token|secret|password|credential|^(nonce|sid|jti|session_state|(at|c|s)_hash)$/i

function withoutCredentials(source: Claims): Claims {
  const kept = Object.entries(source).filter(([name, value]) => value !== null && !NOT_ABOUT_THE_PERSON.test(name))
  return Object.fromEntries(kept.map(([name, value]) => [name, isRecord(value) ? withoutCredentials(value) : value]))
}

/** The claims that a form may name, from verified sources. Of two with one name, the later counts. */
export function profileClaims(...sources: unknown[]): Claims {
  return Object.fromEntries(sources.filter(isRecord).flatMap((source) => Object.entries(withoutCredentials(source))))
}
