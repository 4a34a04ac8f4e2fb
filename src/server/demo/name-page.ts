import { DEFAULT_LANGUAGE, LANGUAGE_INFO, matchLanguage } from '../../core/runtime.ts'
import { translator } from '../../locales/catalogue.ts'
import type { Catalogue, KeyIn } from '../../locales/keys.ts'
import { DEMO } from './demo-clients.ts'

export const MAX_NAME_LENGTH = 100

export type Purpose = 'signIn' | 'signOut'

const escapeHtml = (text: string) => text.replace(/[&<>]/g, (sign) => `&#${sign.charCodeAt(0)};`)

/** Nothing from the request is written into the page. */
export function namePage(purpose: Purpose, uiLocales: string, isRefused: boolean, corrections?: Catalogue): string {
  const language = matchLanguage(uiLocales.split(/[\s,]+/)) ?? DEFAULT_LANGUAGE
  const { tag, dir } = LANGUAGE_INFO[language]
  const text = (key: KeyIn<'demo'>) =>
    escapeHtml(translator(language, corrections)(`demo:${key}`, { name: DEMO.staff }))
  return `<!doctype html>
<html lang="${tag}" dir="${dir}">
  <head>
    <meta charset="utf-8">
    <meta name="viewport" content="width=device-width, initial-scale=1">
    <title>${text(`${purpose}.title`)}</title>
    <link rel="icon" href="data:,">
    <link rel="stylesheet" href="${DEMO.path}/sign-in.css">
  </head>
  <body>
    <main>
      <h1>${text(`${purpose}.title`)}</h1>
      <p class="notice">${text(`${purpose}.notice`)}</p>
      <form method="post" novalidate>
        <label for="name">${text('name')}</label>
        ${isRefused ? `<p id="error" role="alert">${text('missing')}</p>` : ''}
        <input id="name" name="name" autocomplete="name" maxlength="${MAX_NAME_LENGTH}" required autofocus
          ${isRefused ? 'aria-invalid="true" aria-describedby="error"' : ''}>
        <button type="submit">${text(`${purpose}.submit`)}</button>
      </form>
      ${purpose === 'signIn' ? `<p>${text('signIn.staff')}</p>` : ''}
    </main>
  </body>
</html>
`
}

export const PAGE_STYLES = `
* { box-sizing: border-box }
body { margin: 0; border-block-start: 0.75rem solid #12344d; color: #15191c; background: #fff;
  font: 1.125rem/1.7 Vazirmatn, system-ui, Tahoma, sans-serif }
main { max-inline-size: 30rem; margin-inline: auto; padding: 2rem 1rem }
h1 { margin: 0 0 1rem; font-size: 1.75rem; line-height: 1.4 }
.notice { margin: 0 0 1.5rem; padding: 0.75rem 1rem; border-inline-start: 0.3rem solid #12344d; background: #eef2f5 }
label { display: block; font-weight: 700 }
#error { margin: 0; color: #b3261e; font-weight: 700 }
input, button { inline-size: 100%; min-block-size: 3rem; padding: 0.4rem 0.75rem; border-radius: 0.25rem; font: inherit }
input { margin-block: 0.4rem 1.5rem; border: 2px solid #15191c }
input[aria-invalid] { border-color: #b3261e }
button { border: 2px solid transparent; color: #fff; background: #0b6b45; font-weight: 700; cursor: pointer }
button:hover { background: #085335 }
:focus-visible { outline: 3px solid #ffbf47; box-shadow: 0 0 0 5px #15191c }
`
