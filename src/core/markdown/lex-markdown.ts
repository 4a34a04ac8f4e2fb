import { Lexer, Tokenizer, type MarkedToken, type Token } from 'marked'

export type MarkdownToken = MarkedToken

/** The lexer takes quadratic time on unmatched marks, recurses into nested blocks, and pads a table's short rows. */
export const MARKDOWN_LIMITS = { characters: 20_000, marks: 1000, indent: 40, columns: 20 }

/** HTML stays text, and so does an indented line, which an author rarely means as code. */
class TextTokenizer extends Tokenizer {
  override html = () => undefined
  override tag = () => undefined
  override code = () => undefined
}

const countOf = (text: string, pattern: RegExp) => text.match(pattern)?.length ?? 0

export function exceededMarkdownLimit(text: string): keyof typeof MARKDOWN_LIMITS | undefined {
  if (text.length > MARKDOWN_LIMITS.characters) return 'characters'
  if (countOf(text, /[*_~`[<>(]/g) > MARKDOWN_LIMITS.marks) return 'marks'
  const lines = text.split(/[\r\n]/)
  const indentOf = (line: string) => /^(?:[ \t>]|(?:[-+*]|\d{1,9}[.)])[ \t])*/.exec(line)?.[0].length ?? 0
  if (lines.some((line) => indentOf(line) > MARKDOWN_LIMITS.indent)) return 'indent'
  if (lines.some((line) => countOf(line, /\|/g) > MARKDOWN_LIMITS.columns + 1)) return 'columns'
  return undefined
}

/** The blocks of a Markdown text. One that is over a limit is a single paragraph, as it was written. */
export function lexMarkdown(text: string): MarkdownToken[] {
  if (exceededMarkdownLimit(text))
    return [{ type: 'paragraph', raw: text, text, tokens: [{ type: 'text', raw: text, text }] }]
  return known(new Lexer({ gfm: true, breaks: true, tokenizer: new TextTokenizer() }).lex(text))
}

/** Without extensions, the lexer gives only its own kinds of token. */
const known = (tokens: Token[] = []) => tokens as MarkdownToken[]

/** The tokens directly inside one. */
export function innerTokens(token: MarkdownToken): MarkdownToken[] {
  if (token.type === 'list') return token.items
  if (token.type === 'table') return [token.header, ...token.rows].flat().flatMap((cell) => known(cell.tokens))
  return 'tokens' in token ? known(token.tokens) : []
}

/** Every token, at any depth, in the order of the text. */
export function allTokens(tokens: MarkdownToken[]): MarkdownToken[] {
  return tokens.flatMap((token) => [token, ...allTokens(innerTokens(token))])
}
