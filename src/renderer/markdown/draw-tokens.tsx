import type { Tokens } from 'marked'
import { createElement, Fragment, useContext, type ReactNode } from 'react'
import { imagePath, innerTokens, isAllowedLink, isRightToLeft, type MarkdownToken } from '../../core/runtime.ts'
import { useTranslator } from '../language/language-provider.tsx'
import { digitOrderClass } from '../language/verbatim.tsx'
import { ImageBaseContext } from './image-base-context.ts'

/** The level on the page of a heading with this many `#`. */
type LevelOf = (depth: number) => number

export function drawTokens(tokens: MarkdownToken[], levelOf: LevelOf): ReactNode {
  return tokens.map((token, index) => <Fragment key={index}>{drawToken(token, levelOf)}</Fragment>)
}

function drawToken(token: MarkdownToken, levelOf: LevelOf): ReactNode {
  if (token.type === 'table') return <Table table={token} levelOf={levelOf} />
  const inner = drawTokens(innerTokens(token), levelOf)
  switch (token.type) {
    case 'paragraph':
      return <p>{inner}</p>
    case 'heading':
      return token.text && createElement(`h${levelOf(token.depth)}`, null, inner)
    case 'list':
      return token.ordered ? <ol start={Number(token.start)}>{inner}</ol> : <ul>{inner}</ul>
    case 'list_item':
      return <li>{inner}</li>
    case 'strong':
    case 'em':
    case 'del':
    case 'blockquote':
      return createElement(token.type, null, inner)
    case 'br':
    case 'hr':
      return createElement(token.type)
    case 'codespan':
      return <code dir="auto">{token.text}</code>
    case 'code':
      return <pre dir="auto">{token.text}</pre>
    case 'link':
      return isAllowedLink(token.href) ? <Link link={token}>{inner}</Link> : inner
    case 'image':
      return <Image image={token} />
    case 'text':
      return token.tokens ? inner : token.text
    case 'escape':
      return token.text
    case 'html':
    case 'checkbox':
      return token.raw
    case 'space':
    case 'def':
      return null
  }
}

/** A page opens in another tab, so that the form, with any upload under way, stays as it is. */
function Link({ link: { href, text }, children }: { link: Tokens.Link; children: ReactNode }) {
  const { t } = useTranslator()
  const isPage = !/^(mailto|tel):/i.test(href)
  const digitOrder = digitOrderClass(text)
  const isLeftToRight = digitOrder !== undefined || !isRightToLeft(text)
  return (
    <a
      href={href}
      dir={isLeftToRight ? 'ltr' : 'auto'}
      className={digitOrder}
      {...(isPage && { target: '_blank', rel: 'noopener noreferrer', title: t('guidance:newTab') })}
    >
      {children}
    </a>
  )
}

function Image({ image }: { image: Tokens.Image }) {
  const base = useContext(ImageBaseContext)
  const path = imagePath(image.href)?.split('/').map(encodeURIComponent).join('/')
  return path ? <img src={base + path} alt={image.text} loading="lazy" /> : image.text
}

/** A wide table scrolls by itself, and takes the focus so that a keyboard can scroll it. */
function Table({ table, levelOf }: { table: Tokens.Table; levelOf: LevelOf }) {
  const draw = (cell: Tokens.TableCell, index: number) =>
    createElement(
      cell.header && cell.text ? 'th' : 'td',
      { key: index, scope: cell.header && cell.text ? 'col' : undefined, 'data-align': cell.align },
      drawTokens(cell.tokens as MarkdownToken[], levelOf),
    )
  return (
    <div className="dx-table" tabIndex={0}>
      <table>
        <thead>
          <tr>{table.header.map(draw)}</tr>
        </thead>
        <tbody>
          {table.rows.map((row, index) => (
            <tr key={index}>{row.map(draw)}</tr>
          ))}
        </tbody>
      </table>
    </div>
  )
}
