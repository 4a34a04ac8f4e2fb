/** What `<language>/language.ts` says. Every citizen downloads it for every language, so texts do not belong here. */
export interface LanguageInfo {
  /** In the language itself. */
  name: string
  englishName: string
  /** For `lang` attributes and `Accept-Language`. */
  tag: string
  dir: 'rtl' | 'ltr'
  /** Its place in a list of languages. */
  position: number
  /** Whether `check` refuses a label that lacks it. */
  isRequired?: boolean
  /** Whether some texts are still to be translated. Its readers then download the fallback's texts too. */
  isPartial?: boolean
  /** The key of the language that stands in for a missing label or text, before English does. */
  fallback?: string
  /**
   * A language with the same plural forms that every browser knows. Given one that it does not know, as may be so of
   * either Kurdish, `Intl.PluralRules` silently uses the rules of the device's own language.
   */
  pluralsLike: string
  /** Codes besides its key by which a browser may ask for it. */
  otherCodes?: string[]
  /** What authors write in a label when they mean its key. */
  mistakenKeys?: RegExp
  /** `D` is the day, `M` the month's name and `Y` the year. */
  dateFormat: string
  /** Between a date and its time. */
  comma: string
  /** From January. Browsers' `Intl` knows neither Kurdish, so the names are ours. */
  months: string[]
}
