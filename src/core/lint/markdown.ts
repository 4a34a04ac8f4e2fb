import { isRecord } from '../json.ts'
import { imagePath, isAllowedLink } from '../markdown/addresses.ts'
import { allTokens, exceededMarkdownLimit, lexMarkdown, MARKDOWN_LIMITS } from '../markdown/lex-markdown.ts'
import { childPointer } from '../pointer.ts'
import { lintError, lintWarning, quote, type FixableFinding } from './finding.ts'

const EXCESS: Record<keyof typeof MARKDOWN_LIMITS, string> = {
  characters: `more than ${MARKDOWN_LIMITS.characters} characters`,
  marks: `more than ${MARKDOWN_LIMITS.marks} marks such as * and [`,
  indent: `a line that is indented or nested by more than ${MARKDOWN_LIMITS.indent} characters`,
  columns: `a table of more than ${MARKDOWN_LIMITS.columns} columns`,
}

/** Checks Markdown by language, written at `pointer`. It may be given a value that is misspelt. */
export function* checkMarkdown(labels: unknown, pointer: string): Iterable<FixableFinding> {
  for (const [language, text] of Object.entries(isRecord(labels) ? labels : {})) {
    if (typeof text === 'string') yield* checkText(text, childPointer(pointer, language))
  }
}

function* checkText(text: string, pointer: string): Iterable<FixableFinding> {
  const limit = exceededMarkdownLimit(text)
  if (limit) yield lintError(pointer, 'too_large', `This text has ${EXCESS[limit]}. Shorten it, or split it in two.`)
  for (const token of allTokens(lexMarkdown(text))) {
    // An address in running text is not asked to be a link, and stays text if it may not be one.
    if (token.type === 'link' && /^[[<]/.test(token.raw) && !isAllowedLink(token.href)) {
      const message = `${quote(token.href)} cannot be linked to. Start a link with "https://", "mailto:", "tel:" or, for a page of this site, "/".`
      yield lintError(pointer, 'bad_link', message)
    }
    if (token.type !== 'image') continue
    if (!imagePath(token.href)) {
      const message = `${quote(token.href)} cannot be shown. Keep the image in the forms folder as PNG, JPEG, GIF, WebP, AVIF or SVG, and give its path from there, such as "images/card.png".`
      yield lintError(pointer, 'bad_image', message)
    } else if (token.text.trim() === '') {
      const message = `${quote(token.href)} has no description for those who cannot see it. Write one between the square brackets.`
      yield lintWarning(pointer, 'no_alt_text', message)
    }
  }
}
