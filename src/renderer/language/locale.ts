import { createTranslate } from '../../locales/create-translate.ts'
import type { Catalogue, Namespace, Translate } from '../../locales/keys.ts'
import { LANGUAGES, type Language } from '../../locales/languages.ts'

export interface Translator {
  language: Language
  t: Translate
}

export type LoadTexts = (language: Language, namespaces: readonly Namespace[]) => Promise<Catalogue>

/** The texts that one page has in one language. Without `loadTexts`, the catalogue is all that there is. */
export class Locale {
  readonly language: Language
  /** Another object whenever a namespace has arrived. */
  translator: Translator
  readonly #catalogue: Catalogue
  readonly #loadTexts: LoadTexts | undefined
  readonly #downloads = new Map<Namespace, Promise<void>>()
  readonly #firstTries = new Map<Namespace, Promise<void>>()
  readonly #wanted = new Set<Namespace>()
  readonly #listeners = new Set<() => void>()

  constructor(language: Language, catalogue: Catalogue, loadTexts?: LoadTexts) {
    this.language = language
    this.#catalogue = { ...catalogue }
    this.#loadTexts = loadTexts
    this.translator = this.#createTranslator()
  }

  subscribe = (listener: () => void): (() => void) => {
    this.#listeners.add(listener)
    return () => this.#listeners.delete(listener)
  }

  has(namespace: Namespace): boolean {
    return !this.#loadTexts || this.#catalogue[this.language]?.[namespace] !== undefined
  }

  /** Downloads a namespace, unless it is there or on its way. After a failure it tries again. */
  async load(namespace: Namespace): Promise<void> {
    if (this.has(namespace)) return
    const download =
      this.#downloads.get(namespace) ?? this.#add(namespace).finally(() => this.#downloads.delete(namespace))
    this.#downloads.set(namespace, download)
    await download
  }

  /** The first try at a namespace, which never rejects. It is the same promise each time, as React's `use` needs. */
  firstTry(namespace: Namespace): Promise<void> {
    const attempt = this.#firstTries.get(namespace) ?? this.load(namespace).catch(() => undefined)
    this.#firstTries.set(namespace, attempt)
    // React reads `status`, and so does not suspend for a download that it has not seen end.
    return this.has(namespace) ? Object.assign(attempt, { status: 'fulfilled' }) : attempt
  }

  /** Asks again for the namespaces that were wanted and did not come. */
  retry = (): void => {
    for (const namespace of this.#wanted) this.load(namespace).catch(() => undefined)
  }

  /** The same namespaces in another language, so that nothing on the page has to wait after the switch. */
  async inLanguage(language: Language): Promise<Locale> {
    const namespaces = Object.keys(this.#catalogue[this.language] ?? {}) as Namespace[]
    return new Locale(language, (await this.#loadTexts?.(language, namespaces)) ?? this.#catalogue, this.#loadTexts)
  }

  async #add(namespace: Namespace): Promise<void> {
    this.#wanted.add(namespace)
    const added = await this.#loadTexts?.(this.language, [namespace])
    for (const language of LANGUAGES) this.#catalogue[language] = { ...this.#catalogue[language], ...added?.[language] }
    this.translator = this.#createTranslator()
    for (const listener of this.#listeners) listener()
  }

  #createTranslator(): Translator {
    const translate = createTranslate(this.language, this.#catalogue)
    const t: Translate = (key, params) => {
      const namespace = key.includes(':') ? (key.split(':')[0] as Namespace) : undefined
      if (!namespace || this.has(namespace)) return translate(key, params)
      // An error may be worded far from its feature's component. The page is drawn again when the words arrive.
      this.load(namespace).catch(() => undefined)
      return translate('loading')
    }
    return { language: this.language, t }
  }
}
