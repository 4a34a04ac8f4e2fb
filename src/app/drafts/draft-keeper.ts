import { canonicalJson } from '../../core/json.ts'
import { statusOf, type Client } from '../api/client.ts'
import { formPath, loadDraft, type RemoteDraft } from '../api/loaders.ts'
import { readTabCopy, writeTabCopy, type TabCopy } from './tab-copy.ts'

/** `tab-only` is for an API that has no draft routes. */
export type DraftStatus = 'none' | 'saving' | 'saved' | 'not-saved' | 'tab-only' | 'conflict'

const QUIET_BEFORE_SAVE = 800
const LONGEST_UNSAVED = 10_000
const RETRY_AFTER = 5000

function fingerprint(answers: unknown): string {
  const text = canonicalJson(answers ?? null)
  let hash = 0
  for (let index = 0; index < text.length; index++) hash = (Math.imul(hash, 31) + text.charCodeAt(index)) | 0
  return `${text.length}:${hash}`
}

/** Keeps one form's answers: in the tab at once, and with the API soon after. It never overwrites what it has not seen. */
export class DraftKeeper {
  status: DraftStatus = 'none'
  version: string
  /** False while the session is in doubt, when the cookie could be someone else's. */
  mayUseApi = true
  #copy: TabCopy
  #theirs: Extract<RemoteDraft, object> | undefined
  #saving: Promise<void> | undefined
  #timer: ReturnType<typeof setTimeout> | undefined
  #unsavedSince: number | undefined
  #state: 'open' | 'paused' | 'finished' = 'open'
  readonly #client: Client
  readonly #formId: string
  readonly #listeners = new Set<() => void>()

  constructor(client: Client, form: { id: string; version: string }, user: string, remote: RemoteDraft) {
    this.#client = client
    this.#formId = form.id
    this.version = form.version
    const copy = readTabCopy(form.id, user)
    const keepsCopy = copy && (!copy.isSaved || remote === 'unknown' || copy.sendingKey)
    this.#copy = keepsCopy
      ? copy
      : {
          format: 1,
          user,
          isSaved: true,
          unconfirmed: [],
          answers: undefined,
          ...(typeof remote === 'object' && remote),
        }
    if (copy && !keepsCopy) writeTabCopy(form.id, undefined)
    if (this.answers !== undefined) this.status = this.#copy.isSaved ? 'saved' : 'saving'
    if (keepsCopy) this.#compareWith(remote)
  }

  get answers(): unknown {
    return this.#copy.answers
  }

  readonly subscribe = (listener: () => void): (() => void) => {
    this.#listeners.add(listener)
    return () => this.#listeners.delete(listener)
  }

  change(answers: unknown): void {
    if (answers === this.answers || this.#state === 'finished') return
    const isKept = this.#keep({ answers, isSaved: false })
    if (this.status === 'none' || this.status === 'saved') this.#report('saving')
    if (this.status === 'tab-only' && !isKept) this.#report('not-saved')
    this.#unsavedSince ??= Date.now()
    this.#saveIn(Math.min(QUIET_BEFORE_SAVE, this.#unsavedSince + LONGEST_UNSAVED - Date.now()))
  }

  /** Saves now, if there is anything to save. It never rejects: the status says how it went. */
  async save(): Promise<void> {
    while (this.#saving) await this.#saving
    clearTimeout(this.#timer)
    this.#unsavedSince = undefined
    if (this.#copy.isSaved || this.#state !== 'open' || this.status === 'tab-only' || this.status === 'conflict') return
    if (!this.mayUseApi) return this.#report('not-saved')
    await (this.#saving = this.#put().finally(() => (this.#saving = undefined)))
  }

  /** Ends a conflict, and returns the answers that now count. */
  resolve(keep: 'mine' | 'theirs'): unknown {
    const theirs = this.#theirs
    if (theirs) this.#keep(keep === 'mine' ? { etag: theirs.etag, isSaved: false } : { ...theirs, isSaved: true })
    this.#theirs = undefined
    this.#report(this.#copy.isSaved ? 'saved' : 'saving')
    void this.save()
    return this.answers
  }

  /** Runs a submission under a key that outlives a reload, with no save that could bring the draft back after it. */
  async whileSending<T>(send: (key: string) => Promise<T>): Promise<T> {
    const sendingKey =
      this.#copy.sendingKey ??
      [...crypto.getRandomValues(new Uint32Array(4))].map((part) => part.toString(16).padStart(8, '0')).join('-')
    this.#keep({ sendingKey })
    this.#state = 'paused'
    try {
      await this.#saving
      const receipt = await send(sendingKey)
      this.#state = 'finished'
      writeTabCopy(this.#formId, undefined)
      if (this.#copy.etag)
        this.#client.api(`${formPath(this.#formId)}/draft`, { method: 'DELETE' }).catch(() => undefined)
      return receipt
    } catch (error) {
      if (statusOf(error) === 422) this.#keep({ sendingKey: undefined })
      this.#state = 'open'
      this.#saveIn(RETRY_AFTER)
      throw error
    }
  }

  /** The page is being left: one last save, after which nothing of this form is written to the tab. */
  close(): void {
    clearTimeout(this.#timer)
    if (this.#state !== 'open') return
    void this.save().finally(() => (this.#state = 'finished'))
  }

  async #put(): Promise<void> {
    const { answers, etag, unconfirmed } = this.#copy
    this.#amend({ unconfirmed: [...new Set([...unconfirmed, fingerprint(answers)])].slice(-20) })
    try {
      const headers: Record<string, string> = etag ? { 'If-Match': etag } : { 'If-None-Match': '*' }
      const reply = await this.#client.api(`${formPath(this.#formId)}/draft`, {
        method: 'PUT',
        headers,
        body: { version: this.version, answers },
      })
      this.#amend({ etag: reply.etag, isSaved: answers === this.answers, unconfirmed: [] })
      this.#report(this.#copy.isSaved ? 'saved' : 'saving')
    } catch (error) {
      const status = statusOf(error) ?? 0
      if ([404, 405, 501].includes(status)) return this.#report('tab-only')
      if (status === 412 || status === 409) this.#compareWith(await loadDraft(this.#client, this.#formId))
      if (this.status === 'conflict') return
      const hasCaughtUp = this.#copy.etag !== etag
      if (!hasCaughtUp) this.#report('not-saved')
      this.#saveIn(hasCaughtUp ? 0 : RETRY_AFTER)
    }
  }

  /** Takes the API's draft as the new starting point if it is our own, and else reports a conflict. */
  #compareWith(remote: RemoteDraft): void {
    if (remote === 'unknown') return
    if (remote === 'none') return this.#amend({ etag: undefined })
    const isOurs =
      remote.etag === this.#copy.etag ||
      [...this.#copy.unconfirmed, fingerprint(this.answers)].includes(fingerprint(remote.answers))
    if (isOurs) return this.#amend({ etag: remote.etag })
    this.#theirs = remote
    this.#report('conflict')
  }

  #keep(change: Partial<TabCopy>): boolean {
    this.#copy = { ...this.#copy, ...change }
    return writeTabCopy(this.#formId, this.#copy)
  }

  /** For what a reply brings, which may come after a sign-out has cleared the tab, or after newer typing. */
  #amend(change: Partial<TabCopy>): void {
    const stored = readTabCopy(this.#formId, this.#copy.user)
    this.#copy = { ...this.#copy, ...change }
    if (stored && fingerprint(stored.answers) === fingerprint(this.answers)) writeTabCopy(this.#formId, this.#copy)
  }

  #saveIn(delay: number): void {
    clearTimeout(this.#timer)
    this.#timer = setTimeout(() => void this.save(), delay)
  }

  #report(status: DraftStatus): void {
    if (status === this.status) return
    this.status = status
    for (const listener of this.#listeners) listener()
  }
}
