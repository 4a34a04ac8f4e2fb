import { hasRevision, NO_DRAFT } from '../../contract/draft-tags.ts'
import { bareTag } from '../../contract/entity-tags.ts'
import { canonicalJson } from '../../core/runtime.ts'
import { ApiError, statusOf, type Client } from '../api/client.ts'
import { loadDraftAt, type RemoteDraft } from '../api/loaders.ts'
import { formPath, receiptPath } from '../../contract/pages.ts'
import type { JsonStorage } from '../environment/json-storage.ts'
import {
  readLastReceipt,
  readTabCopy,
  UNKNOWN_VERSION,
  writeLastReceipt,
  writeTabCopy,
  type TabCopy,
} from './tab-copy.ts'

/** `tab-only` is for an API that has no draft routes. `sent` means that the draft was sent from elsewhere. */
export type DraftStatus = 'none' | 'saving' | 'saved' | 'not-saved' | 'tab-only' | 'too-large' | 'conflict' | 'sent'

const SAVE_DEBOUNCE_MS = 800
const SAVE_MAX_WAIT_MS = 10_000
const RETRY_DELAY_MS = 5000

function fingerprint(answers: unknown): string {
  const text = canonicalJson(answers ?? null)
  let hash = 0
  for (let index = 0; index < text.length; index++) hash = (Math.imul(hash, 31) + text.charCodeAt(index)) | 0
  return `${text.length}:${hash}`
}

const newIdempotencyKey = () =>
  [...crypto.getRandomValues(new Uint32Array(4))].map((part) => part.toString(16).padStart(8, '0')).join('-')

const sentReceipt = (error: unknown) =>
  error instanceof ApiError && error.problem.submission ? receiptPath(error.problem.submission) : undefined

/** Keeps one form's answers: in the tab at once, and with the API soon after. It never overwrites what it has not seen. */
export class DraftKeeper {
  status: DraftStatus = 'none'
  /** The address of a receipt: with the status `sent` this draft's, and otherwise that of the form sent before it. */
  receipt: string | undefined
  /** False while the session is in doubt, when the cookie could be someone else's. */
  mayUseApi = true
  #copy: TabCopy
  #theirs: Extract<RemoteDraft, object> | undefined
  #saving: Promise<unknown> | undefined
  #timer: ReturnType<typeof setTimeout> | undefined
  #unsavedSince: number | undefined
  #state: 'open' | 'paused' | 'finished' = 'open'
  readonly #client: Client
  readonly #storage: JsonStorage
  readonly #formId: string
  readonly #base: string
  readonly #path: string
  readonly #listeners = new Set<() => void>()

  /** A correction has an `id` of its own in the tab, and its submission's `path` in the API. */
  constructor(client: Client, form: { id: string; version: string; path?: string }, user: string, remote: RemoteDraft) {
    this.#client = client
    this.#storage = client.environment.sessionStorage
    this.#formId = form.id
    this.#base = form.path ?? formPath(form.id)
    this.#path = `${this.#base}/draft`
    const copy = readTabCopy(this.#storage, form.id, user)
    const keepsCopy = copy && (!copy.isSaved || remote === 'unknown' || copy.sendingKey)
    const draft = typeof remote === 'object' ? remote : undefined
    this.#copy = keepsCopy
      ? { version: draft?.version, ...copy }
      : { format: 1, user, isSaved: true, unconfirmed: [], answers: undefined, version: form.version, ...draft }
    // Even before the first key, a reload with no link has only the tab to bring the answers back from.
    if (!keepsCopy) writeTabCopy(this.#storage, form.id, draft && this.#copy)
    if (this.answers !== undefined) this.status = this.#copy.isSaved ? 'saved' : 'saving'
    else this.receipt = readLastReceipt(this.#storage, form.id, user)

    // A draft that this tab knew has gone. If it was sent, the citizen is told, and no save brings it back.
    const goneTag = remote === 'none' && copy?.etag
    if (goneTag && keepsCopy) void this.#runExclusively(this.#catchUp())
    else if (goneTag)
      loadDraftAt(client, this.#base, goneTag).catch((error: unknown) => this.#noteEarlierReceipt(error))
    else if (keepsCopy) this.#compareWith(remote)
  }

  /** The version of the form that the draft is saved under. */
  get version(): string {
    return this.#copy.version ?? UNKNOWN_VERSION
  }

  /** Nothing is saved or sent until the citizen has said what is to become of these answers. */
  get needsDecision(): boolean {
    return this.status === 'conflict' || this.status === 'sent'
  }

  /** Whether the API may be one that would not notice a stale draft or a changed form. A retry must reach it anyway. */
  get mustCheckBeforeSending(): boolean {
    return !this.#copy.sendingKey && !hasRevision(this.#copy.etag ?? '')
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
    writeLastReceipt(this.#storage, this.#formId, undefined)
    this.#saveSoon({ answers })
  }

  /** A version that changed no answer waits for the next save: one of its own would put other devices in conflict. */
  setVersion(version: string, hasChangedAnswers: boolean): void {
    if (hasChangedAnswers && this.answers !== undefined) this.#saveSoon({ version })
    else this.#amendCopy({ version })
  }

  #saveSoon(change: Partial<TabCopy>): void {
    const isStored = this.#writeCopy({ ...change, isSaved: false })
    if (this.status === 'none' || this.status === 'saved') this.#setStatus('saving')
    if (this.status === 'tab-only' && !isStored) this.#setStatus('not-saved')
    this.#unsavedSince ??= Date.now()
    this.#saveIn(Math.min(SAVE_DEBOUNCE_MS, this.#unsavedSince + SAVE_MAX_WAIT_MS - Date.now()))
  }

  /** Saves now, if there is anything to save. It never rejects: the status says how it went. */
  async save(): Promise<void> {
    while (this.#saving) await this.#saving
    clearTimeout(this.#timer)
    this.#unsavedSince = undefined
    if (this.#copy.isSaved || this.#state !== 'open' || this.status === 'tab-only' || this.needsDecision) return
    if (!this.mayUseApi) return this.#setStatus('not-saved')
    await this.#runExclusively(this.#put())
  }

  /** The API will take no more of this draft. */
  keepInTab(): void {
    this.#setStatus('tab-only')
  }

  /** Ends a conflict. */
  resolve(keep: 'mine' | 'theirs'): void {
    const theirs = this.#theirs
    if (theirs) this.#writeCopy(keep === 'mine' ? { etag: theirs.etag, isSaved: false } : { ...theirs, isSaved: true })
    this.#theirs = undefined
    this.#setStatus(this.#copy.isSaved ? 'saved' : 'saving')
    void this.save()
  }

  /** The citizen knows that the draft has been sent, and takes these answers for another form. */
  startAgain(): void {
    this.#writeCopy({ etag: undefined, sendingKey: undefined, isSaved: false })
    this.receipt = undefined
    this.#setStatus('saving')
    void this.save()
  }

  /**
   * Runs a submission under a key that outlives a reload, with no save that could bring the draft back after it.
   * It rejects with a 412 where the citizen has to decide about the draft first.
   */
  async whileSending<T extends { id: string }>(send: (headers: Record<string, string>) => Promise<T>): Promise<T> {
    this.#state = 'paused'
    try {
      await this.#saving
      if (this.mustCheckBeforeSending && this.status !== 'tab-only') await this.#catchUp()
      // After a lost reply, what has been sent may be this very submission, whose receipt the same key brings.
      if (this.status === 'conflict' || (this.status === 'sent' && !this.#copy.sendingKey)) throw new ApiError(412)
      const receipt = await this.#sendWithTag(send)
      this.finish(receiptPath(receipt.id))
      const { etag } = this.#copy
      // For an API that does not delete the draft by itself.
      if (etag) this.#client.api(this.#path, { method: 'DELETE', headers: { 'If-Match': etag } }).catch(() => undefined)
      return receipt
    } catch (error) {
      if (statusOf(error) === 422 || statusOf(error) === 412) this.#writeCopy({ sendingKey: undefined })
      if (error instanceof ApiError && error.problem.code === 'idempotency_key_reused') this.startAgain()
      this.#state = 'open'
      this.#saveIn(RETRY_DELAY_MS)
      throw error
    }
  }

  /** The answers have been sent. Only the receipt's address stays in the tab, for someone who comes Back. */
  finish(receipt: string): void {
    this.#state = 'finished'
    writeTabCopy(this.#storage, this.#formId, undefined)
    writeLastReceipt(this.#storage, this.#formId, { user: this.#copy.user, receipt })
  }

  /** The page is being left: one last save, after which nothing of this form is written to the tab. */
  close(): void {
    clearTimeout(this.#timer)
    if (this.#state !== 'open') return
    void this.save().finally(() => (this.#state = 'finished'))
  }

  /** Holds back other saves, and sending, until this work is done. */
  #runExclusively(work: Promise<unknown>): Promise<unknown> {
    return (this.#saving = work.finally(() => (this.#saving = undefined)))
  }

  async #sendWithTag<T>(send: (headers: Record<string, string>) => Promise<T>): Promise<T> {
    const { etag, sendingKey = newIdempotencyKey() } = this.#copy
    this.#writeCopy({ sendingKey })
    const attempt = (tag?: string) => send({ 'Idempotency-Key': sendingKey, ...(tag && { 'Draft-ETag': tag }) })
    try {
      return await attempt(etag ?? NO_DRAFT)
    } catch (error) {
      if (statusOf(error) !== 412 || !(await this.#catchUp(error))) throw error
      // The draft holds our own answers. If its tag is still the refused one, a proxy is hiding the real one.
      return attempt(this.#copy.etag === etag ? undefined : this.#copy.etag)
    }
  }

  async #put(): Promise<void> {
    const { answers, etag, unconfirmed } = this.#copy
    const { version } = this
    this.#amendCopy({ unconfirmed: [...new Set([...unconfirmed, fingerprint(answers)])].slice(-20) })
    try {
      const headers: Record<string, string> = etag ? { 'If-Match': etag } : { 'If-None-Match': '*' }
      const reply = await this.#client.api(this.#path, { method: 'PUT', headers, body: { version, answers } })
      this.#amendCopy({
        etag: reply.etag,
        isSaved: answers === this.answers && version === this.version,
        unconfirmed: [],
      })
      this.#setStatus(this.#copy.isSaved ? 'saved' : 'saving')
    } catch (error) {
      const status = statusOf(error) ?? 0
      if ([404, 405, 501].includes(status)) return this.#setStatus('tab-only')
      if (status === 413) return this.#setStatus('too-large')
      if (status === 412 || status === 409) await this.#catchUp(error)
      if (this.needsDecision) return
      const hasCaughtUp = this.#copy.etag !== etag
      if (!hasCaughtUp) this.#setStatus('not-saved')
      this.#saveIn(hasCaughtUp ? 0 : RETRY_DELAY_MS)
    }
  }

  /** Finds out what has become of the draft. Resolves to whether it is known to hold nothing that we have not seen. */
  async #catchUp(failure?: unknown): Promise<boolean> {
    let receipt = sentReceipt(failure)
    if (!receipt) {
      try {
        const remote = await loadDraftAt(this.#client, this.#base, this.#copy.etag)
        this.#compareWith(remote)
        return remote !== 'unknown' && !this.needsDecision
      } catch (error) {
        receipt = sentReceipt(error)
      }
    }
    if (receipt) {
      this.receipt = receipt
      this.#setStatus('sent')
    }
    return false
  }

  #noteEarlierReceipt(error: unknown): void {
    this.receipt = sentReceipt(error)
    this.#notify()
  }

  /** Takes the API's draft as the new starting point if it is our own, and else reports a conflict. */
  #compareWith(remote: RemoteDraft): void {
    if (remote === 'unknown') return
    if (remote === 'none') return this.#amendCopy({ etag: undefined })
    const isOurs =
      bareTag(remote.etag ?? '') === bareTag(this.#copy.etag ?? '') ||
      [...this.#copy.unconfirmed, fingerprint(this.answers)].includes(fingerprint(remote.answers))
    if (isOurs) return this.#amendCopy({ etag: remote.etag })
    this.#theirs = remote
    this.#setStatus('conflict')
  }

  #writeCopy(change: Partial<TabCopy>): boolean {
    this.#copy = { ...this.#copy, ...change }
    return writeTabCopy(this.#storage, this.#formId, this.#copy)
  }

  /** For what a reply brings, which may come after a sign-out has cleared the tab, or after newer typing. */
  #amendCopy(change: Partial<TabCopy>): void {
    const stored = readTabCopy(this.#storage, this.#formId, this.#copy.user)
    this.#copy = { ...this.#copy, ...change }
    if (stored && fingerprint(stored.answers) === fingerprint(this.answers))
      writeTabCopy(this.#storage, this.#formId, this.#copy)
  }

  #saveIn(delay: number): void {
    clearTimeout(this.#timer)
    this.#timer = setTimeout(() => void this.save(), delay)
  }

  #setStatus(status: DraftStatus): void {
    if (status === this.status) return
    this.status = status
    this.#notify()
  }

  #notify(): void {
    for (const listener of this.#listeners) listener()
  }
}
