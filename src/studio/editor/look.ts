import { bidiIsolates, HighlightStyle, syntaxHighlighting } from '@codemirror/language'
import type { Extension } from '@codemirror/state'
import { EditorView } from '@codemirror/view'
import { NodeProp } from '@lezer/common'
import { tags } from '@lezer/highlight'
import { jsoncLanguage } from '@shopify/lang-jsonc'

/** Without isolation a right-to-left label drags the quotes, commas and names around it out of order. */
const language = jsoncLanguage.configure({ props: [NodeProp.isolate.add({ 'String PropertyName': 'ltr' })] })

const colours = HighlightStyle.define([
  { tag: tags.propertyName, color: '#1b4a7a' },
  { tag: tags.string, color: '#1c6237' },
  { tag: [tags.number, tags.bool, tags.null], color: '#8f3d00' },
  { tag: tags.comment, color: 'var(--studio-muted)', fontStyle: 'italic' },
])

const theme = EditorView.theme({
  '&': { height: '100%', fontSize: '0.84rem' },
  '&.cm-focused': { outline: 'none' },
  '.cm-scroller': { fontFamily: 'var(--studio-mono)', lineHeight: '1.7' },
  '.cm-gutters': { background: 'var(--studio-surface)', color: 'var(--studio-muted)', border: 'none' },
  '.cm-activeLine, .cm-activeLineGutter': { background: 'transparent' },
  '&.cm-focused .cm-activeLine, &.cm-focused .cm-activeLineGutter': { background: '#1b4a7a0d' },
  '.cm-tooltip': {
    background: 'var(--studio-surface)',
    border: '1px solid var(--studio-line)',
    borderRadius: '6px',
    boxShadow: 'var(--studio-shadow)',
    fontFamily: 'var(--studio-sans)',
  },
  '.cm-tooltip-lint, .studio-help': { maxWidth: 'min(32rem, 90vw)' },
  '.cm-diagnostic, .studio-help, .cm-tooltip.cm-completionInfo': { padding: '0.4rem 0.7rem' },
  '.cm-tooltip.cm-tooltip-autocomplete > ul': { fontFamily: 'var(--studio-mono)', maxHeight: '16rem' },
  '.cm-tooltip.cm-tooltip-autocomplete > ul > li': { padding: '0.2rem 0.7rem' },
  '.cm-tooltip-autocomplete ul li[aria-selected]': { background: 'var(--studio-accent)' },
  '.cm-panels': { background: 'var(--studio-canvas)', color: 'inherit' },
})

export const look: Extension = [
  language,
  language.data.of({ commentTokens: { line: '//', block: { open: '/*', close: '*/' } } }),
  bidiIsolates(),
  syntaxHighlighting(colours),
  theme,
]
