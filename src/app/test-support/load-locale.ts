import { BASE_NAMESPACES } from '../../locales/keys.ts'
import { Locale } from '../../renderer/language/locale.ts'
import { startingLanguage } from '../language/catalogues.ts'
import { textLoader } from '../language/load-texts.ts'

/** The texts that a page starts with. The rest are downloaded when needed, as in a browser. */
export async function loadLocale(backend) {
  const language = startingLanguage(backend.environment)
  const loadTexts = textLoader(backend)
  return new Locale(language, await loadTexts(language, BASE_NAMESPACES), loadTexts)
}
