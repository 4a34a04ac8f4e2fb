import type { CompiledForm } from '../src/core/form.ts'
import { checkSchema, compileForm } from '../src/core/index.ts'

/** Schemas, or `{ schema, uiSchema }`, by form id. A function is asked again on every request. */
export type MockForms = Record<string, unknown> | (() => Record<string, unknown>)

export interface OfferedForm {
  id: string
  version: string
  form: CompiledForm
}

/** The forms on offer. As on the server, one with errors is not among them. */
export class Catalogue {
  readonly #forms: MockForms
  readonly #replaced = new Map<string, unknown>()
  readonly #compiled = new Map<string, { document: unknown; offer: Promise<OfferedForm | undefined> }>()

  constructor(forms: MockForms) {
    this.#forms = forms
  }

  set(id: string, document: unknown): void {
    this.#replaced.set(id, structuredClone(document))
  }

  has(id: string): boolean {
    return this.#documents().has(id)
  }

  async find(id: string): Promise<OfferedForm | undefined> {
    return this.#offer(id, this.#documents().get(id))
  }

  async list(): Promise<OfferedForm[]> {
    const offers = await Promise.all([...this.#documents()].map(([id, document]) => this.#offer(id, document)))
    return offers.filter((offer) => offer !== undefined).sort((a, b) => (a.id < b.id ? -1 : 1))
  }

  #documents(): Map<string, unknown> {
    const given = typeof this.#forms === 'function' ? this.#forms() : this.#forms
    return new Map([...Object.entries(given), ...this.#replaced])
  }

  #offer(id: string, document: unknown): Promise<OfferedForm | undefined> | undefined {
    if (document === undefined) return undefined
    if (this.#compiled.get(id)?.document !== document) this.#compiled.set(id, { document, offer: offer(id, document) })
    return this.#compiled.get(id)?.offer
  }
}

async function offer(id: string, document: unknown): Promise<OfferedForm | undefined> {
  const errors = checkSchema(document).filter(({ severity }) => severity === 'error')
  for (const { pointer, message } of errors)
    console.warn(`The form "${id}" is not offered. At "${pointer}": ${message}`)
  if (errors.length > 0) return undefined

  const digest = await crypto.subtle.digest('SHA-256', new TextEncoder().encode(JSON.stringify(document)))
  const version = [...new Uint8Array(digest, 0, 8)].map((byte) => byte.toString(16).padStart(2, '0')).join('')
  return { id, version, form: compileForm(document) }
}
