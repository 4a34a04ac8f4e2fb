import type { Services } from '../services.ts'
import type { Store } from '../store/store.ts'
import { compileStored } from '../worker/long-forms.ts'
import { offerForm, type OfferedForm } from './offered-form.ts'

const VERSIONS_KEPT = 8

const compiledVersions = new WeakMap<Store, Map<string, OfferedForm>>()

/** The version that a submission was made with, whatever has become of its form since. */
export async function sentVersion({ forms, store }: Services, sent: { form: string; version: string }) {
  const { form, version } = sent
  const current = forms.find(form)
  if (typeof current === 'object' && current.version === version) return current
  const kept = compiledVersions.get(store) ?? new Map<string, OfferedForm>()
  compiledVersions.set(store, kept)
  const key = `${form}/${version}`
  const known = kept.get(key)
  if (known) return known
  const compiled = await compileStored(await store.formVersions.document(form, version))
  const offered = { ...offerForm(form, compiled), version }
  if (kept.size >= VERSIONS_KEPT) kept.clear()
  kept.set(key, offered)
  return offered
}
