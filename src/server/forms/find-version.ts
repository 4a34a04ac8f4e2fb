import type { Store } from '../store/store.ts'
import { compileStored } from '../worker/long-forms.ts'
import { offerForm, type OfferedForm } from './offered-form.ts'

const VERSIONS_KEPT = 8

/** Compiled earlier versions, which are let go with the version that replaced them. */
const earlierVersions = new WeakMap<OfferedForm, Map<string, OfferedForm>>()

/** A version of the same form as `current`, if it was ever offered. */
export async function findVersion(store: Store, current: OfferedForm, version: string) {
  if (version === current.version) return current
  const kept = earlierVersions.get(current) ?? new Map<string, OfferedForm>()
  earlierVersions.set(current, kept)
  const document = kept.has(version) ? undefined : await store.formVersions.find(current.id, version)
  if (document && !kept.has(version)) {
    if (kept.size >= VERSIONS_KEPT) kept.clear()
    kept.set(version, { ...offerForm(current.id, await compileStored(document)), version })
  }
  return kept.get(version)
}
