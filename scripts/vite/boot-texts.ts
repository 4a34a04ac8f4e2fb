import type { Plugin } from 'vite'
import { translator } from '../../src/locales/catalogue.ts'
import type { Translate } from '../../src/locales/keys.ts'
import { LANGUAGE_INFO, LANGUAGES } from '../../src/locales/languages.ts'

function paragraphs(content: (t: Translate) => string): string {
  return LANGUAGES.map((language) => {
    const { tag, dir } = LANGUAGE_INFO[language]
    return `<p lang="${tag}" dir="${dir}">${content(translator(language))}</p>`
  }).join('')
}

/** What the page says when no script runs, and so no language can be chosen. */
export function bootTexts(): Plugin {
  return {
    name: 'daxwaz:boot-texts',
    transformIndexHtml: (html) =>
      html
        .replace(
          '<!-- boot:notLoaded -->',
          paragraphs((t) => `${t('boot:notLoaded')} <a href="">${t('boot:retry')}</a>`),
        )
        .replace(
          '<!-- boot:noScript -->',
          paragraphs((t) => t('boot:noScript')),
        ),
  }
}
