import { createHash } from 'node:crypto'
import { PAGE_STATE_ID, STARTING, type PageAssets, type RenderedApp } from '../../contract/rendered-page.ts'
import { BASE_NAMESPACES } from '../../locales/keys.ts'
import { LANGUAGE_INFO } from '../../locales/languages.ts'
import type { RenderRequest } from './render-thread.ts'

export interface PageTemplate {
  /** The app's `index.html`. */
  shell: string
  /** The code that is put in the page, to run before its body is read. */
  earlyScript: string
  assets: PageAssets
}

const escapeHtml = (text: string) => text.replace(/[&<>"]/g, (mark) => `&#${mark.charCodeAt(0)};`)

/** The form is spliced in as the text that it already is. With no `<`, nothing in an answer can end the element. */
function stateJson({ data, form }: RenderRequest, { namespaces }: RenderedApp): string {
  const withMember = (object: string, name: string, value: string) => `${object.slice(0, -1)},"${name}":${value}}`
  const reply = form?.claims ? withMember(form.reply, 'claims', JSON.stringify(form.claims)) : form?.reply
  const state = JSON.stringify({ ...data, namespaces })
  return (reply ? withMember(state, 'form', reply) : state).replaceAll('<', '\\u003c')
}

/** What the app would find out that it needs only once it runs. */
function preloads({ texts }: PageAssets, { data, form }: RenderRequest, { namespaces }: RenderedApp): string {
  const files = [...BASE_NAMESPACES, ...namespaces].map((namespace) => texts[`${data.language}/${namespace}`])
  const paths = new Set([...files, form && data.config.apiPrefix + form.validatorPath])
  return [...paths]
    .map((path) => (path ? `<link rel="modulepreload" crossorigin href="${escapeHtml(path)}">` : ''))
    .join('')
}

const hashOf = (text: string) => createHash('sha256').update(text).digest('base64')

/** Each of these is in the shell once, in this order. */
const SLOTS =
  /<html[^>]*>|<title>.*?<\/title>|<link rel="preload" href="\/config\.json"[^>]*>|<\/head>|<div id="app">|<\/body>/

/** Returns the function that puts a rendered page into the shell, or undefined for a shell of another build. */
export function documentWriter({ shell, earlyScript, assets }: PageTemplate) {
  // A script, unlike a preload, holds back the `load` event, which is what a test's `goto` waits for.
  const parts = shell
    .replace(
      `<link rel="modulepreload" crossorigin href="${assets.main}">`,
      `<script type="module" async crossorigin src="${assets.main}"></script>`,
    )
    .replace(/<link rel="stylesheet" crossorigin href="\/assets\/[^>]*>/g, '')
    .split(SLOTS)
  if (!shell.includes(assets.entry) || parts.length !== 7) return undefined

  const script = hashOf(earlyScript)
  const allStyles = assets.styles.map(({ css, classes }) => ({
    css,
    hash: hashOf(css),
    // With no classes it matches every page.
    usedBy: new RegExp(classes.join('|')),
  }))

  return (request: RenderRequest, page: RenderedApp) => {
    // In the page, they save the first key a round trip on a link that the app's download is filling.
    const styles = allStyles.filter(({ usedBy }) => usedBy.test(page.html))
    const { tag, dir } = LANGUAGE_INFO[request.data.language]
    const slots = [
      `<html lang="${tag}" dir="${dir}" ${STARTING}>`,
      `<title>${escapeHtml(page.title)}</title>` +
        `<script type="application/json" id="${PAGE_STATE_ID}">${stateJson(request, page)}</script>` +
        `<script>${earlyScript}</script>` +
        styles.map(({ css }) => `<style>${css}</style>`).join(''),
      '',
      `${preloads(assets, request, page)}</head>`,
      '<div class="app-notices">',
      `<div id="app">${page.html}</div></body>`,
      '',
    ]
    // The shell's notices are in every language, since it knows none.
    const inLanguage = (html: string) => html.replace(/<p lang="([\w-]+)".*?<\/p>/g, (p, own) => (own === tag ? p : ''))
    const html = parts.map((part, index) => inLanguage(part) + slots[index]).join('')
    return { html, hashes: { script, styles: styles.map(({ hash }) => hash) } }
  }
}
