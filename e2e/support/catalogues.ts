import { fullCatalogue } from '../../src/locales/catalogue.ts'
import { LANGUAGES } from '../../src/locales/languages.ts'

/** The texts that every page has, by language and key. */
export const CATALOGUES = Object.fromEntries(
  LANGUAGES.map((language) => {
    const { errors, form, app } = fullCatalogue()[language]
    return [language, { ...errors, ...form, ...app }]
  }),
)
