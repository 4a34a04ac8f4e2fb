import { yamlLanguage } from '@codemirror/lang-yaml'
import { bidiIsolates, HighlightStyle, language, syntaxHighlighting } from '@codemirror/language'
import { Compartment, EditorState, type Extension, type Text } from '@codemirror/state'
import { EditorView } from '@codemirror/view'
import { NodeProp } from '@lezer/common'
import { tags } from '@lezer/highlight'
import { jsoncLanguage } from '@shopify/lang-jsonc'
import { syntaxOf } from '../../core/tooling.ts'

/** Without isolation a right-to-left label drags the quotes, commas and names around it out of order. */
const LANGUAGES = {
  json: jsoncLanguage.configure({ props: [NodeProp.isolate.add({ 'String PropertyName': 'ltr' })] }),
  yaml: yamlLanguage.configure({ props: [NodeProp.isolate.add({ 'Literal QuotedLiteral': 'ltr' })] }),
}

/** Asked on every key, so only the start of the text is looked at. */
export const syntaxIn = (text: Text) => syntaxOf(text.sliceString(0, 4000))

const languageSlot = new Compartment()

const followSyntax = EditorState.transactionExtender.of(({ newDoc, startState }) => {
  const wanted = LANGUAGES[syntaxIn(newDoc)]
  return startState.facet(language) === wanted ? null : { effects: languageSlot.reconfigure(wanted) }
})

const colours = HighlightStyle.define([
  { tag: tags.propertyName, color: '#1b4a7a' },
  { tag: [tags.string, tags.content], color: '#1c6237' },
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
  '.cm-textfield, .cm-button': {
    background: 'var(--studio-surface)',
    border: '1px solid var(--studio-edge)',
    borderRadius: '6px',
    font: 'inherit',
  },
  // CodeMirror lays the search panel out by left and right, which a mirrored studio cannot use.
  '.cm-panel.cm-search': {
    paddingInlineEnd: '2rem',
    '& input, & button, & label': { marginInline: '0 0.6em' },
    '& input[type=checkbox]': { marginInline: '0 0.3em' },
    '& label': { fontSize: 'inherit' },
    '& [name=close]': { insetInline: 'auto 0', padding: '0.3rem 0.6rem' },
  },
})

export const look: Extension = [
  languageSlot.of(LANGUAGES.json),
  followSyntax,
  LANGUAGES.json.data.of({ commentTokens: { line: '//', block: { open: '/*', close: '*/' } } }),
  bidiIsolates(),
  syntaxHighlighting(colours),
  theme,
]
