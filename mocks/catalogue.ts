import type { CompiledForm, ListRow } from '../src/core/runtime.ts'
import { checkSchema, compileForm } from '../src/core/index.ts'

/** Schemas, or `{ schema, uiSchema }`, by form id. A function is asked again on every request. */
export type MockForms = Record<string, unknown> | FormsFolder

export interface FormsFolder {
  (): Record<string, unknown>
  /** Reads a list that is kept beside the forms. */
  list?(name: string): readonly ListRow[] | undefined
}

export interface OfferedForm {
  id: string
  version: string
  form: CompiledForm
}

/** The forms on offer. As on the server, one that comes to have errors stays at its last good version. */
export class Catalogue {
  readonly #forms: MockForms
  readonly #replaced = new Map<string, unknown>()
  readonly #removed = new Set<string>()
  readonly #lastGood = new Map<string, OfferedForm>()
  readonly #compiled = new Map<string, { document: unknown; offer: Promise<OfferedForm | undefined> }>()
  readonly #versions = new Map<string, OfferedForm>()

  constructor(forms: MockForms) {
    this.#forms = forms
  }

  set(id: string, document: unknown): void {
    this.#replaced.set(id, structuredClone(document))
    this.#removed.delete(id)
  }

  remove(id: string): void {
    this.#removed.add(id)
  }

  wasOffered(id: string): boolean {
    return this.#lastGood.has(id) || this.#removed.has(id)
  }

  has(id: string): boolean {
    return this.#documents().has(id)
  }

  async find(id: string): Promise<OfferedForm | undefined> {
    const documents = this.#documents()
    return documents.has(id) ? this.#offer(id, documents.get(id)) : undefined
  }

  /** Any version that was ever offered. */
  findVersion(id: string, version: string): OfferedForm | undefined {
    return this.#versions.get(`${id}/${version}`)
  }

  async list(): Promise<OfferedForm[]> {
    const offers = await Promise.all([...this.#documents()].map(([id, document]) => this.#offer(id, document)))
    return offers.filter((offer) => offer !== undefined).sort((a, b) => (a.id < b.id ? -1 : 1))
  }

  #documents(): Map<string, unknown> {
    const given = typeof this.#forms === 'function' ? this.#forms() : this.#forms
    return new Map([...Object.entries(given), ...this.#replaced].filter(([id]) => !this.#removed.has(id)))
  }

  async #offer(id: string, document: unknown): Promise<OfferedForm | undefined> {
    if (document === undefined) return this.#lastGood.get(id)
    if (this.#compiled.get(id)?.document !== document)
      this.#compiled.set(id, { document, offer: this.#compile(id, document) })
    return this.#compiled.get(id)?.offer
  }

  async #compile(id: string, document: unknown): Promise<OfferedForm | undefined> {
    const offered = await offer(id, document)
    if (!offered) return this.#lastGood.get(id)
    this.#versions.set(`${id}/${offered.version}`, offered)
    this.#lastGood.set(id, offered)
    return offered
  }
}

async function offer(id: string, document: unknown): Promise<OfferedForm | undefined> {
  const errors = checkSchema(document).filter(({ severity }) => severity === 'error')
  for (const { pointer, message } of errors)
    console.warn(`This version of the form "${id}" is not offered. At "${pointer}": ${message}`)
  if (errors.length > 0) return undefined

  const digest = await crypto.subtle.digest('SHA-256', new TextEncoder().encode(JSON.stringify(document)))
  const version = [...new Uint8Array(digest, 0, 8)].map((byte) => byte.toString(16).padStart(2, '0')).join('')
  return { id, version, form: compileForm(document) }
}
