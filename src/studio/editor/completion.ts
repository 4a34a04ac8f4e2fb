import { snippet, type Completion, type CompletionContext, type CompletionResult } from '@codemirror/autocomplete'
import type { EditorState } from '@codemirror/state'
import { hoverTooltip, type EditorView } from '@codemirror/view'
import { getLocation } from 'jsonc-parser'
import { englishElement } from './editor-texts.ts'
import { completeExpression } from './expression-completion.ts'
import { syntaxIn } from './look.ts'
import { directiveShape, placeInSchema } from './schema-place.ts'
import { suggestAt, type Suggestion } from './suggestions.ts'

const TOKEN = /"(?:[^"\\]|\\.)*"?|\/\/.*|[\w$]+/g

/** The string, word or comment that a position is in. */
function tokenAt(state: EditorState, position: number): { from: number; to: number; text: string } | undefined {
  const line = state.doc.lineAt(position)
  return [...line.text.matchAll(TOKEN)]
    .map(({ 0: text, index }) => ({ text, from: line.from + index, to: line.from + index + text.length }))
    .find(({ from, to, text }) => from < position && (position < to || (position === to && !/^".*"$/.test(text))))
}

export function completeSchema({ state, pos, explicit }: CompletionContext): CompletionResult | null {
  if (syntaxIn(state.doc) === 'yaml') return null
  const token = tokenAt(state, pos)
  if (token ? token.text.startsWith('//') : !explicit) return null
  const isQuoted = token?.text.startsWith('"') ?? false
  const inExpression = token && isQuoted && completeExpression(state.doc.toString(), token.from, pos)
  if (inExpression) return inExpression
  // A bare word would derail the parser, so the place is judged as if it were not there yet.
  const text = token && !isQuoted ? state.sliceDoc(0, token.from) + state.sliceDoc(token.to) : state.doc.toString()
  const { isName, suggestions } = suggestAt(text, token && !isQuoted ? token.from : pos)
  return {
    from: token ? token.from + Number(isQuoted) : pos,
    options: suggestions.map((suggestion, index) => ({
      label: String(suggestion.entry),
      info: suggestion.help ? () => englishElement(suggestion.help ?? '') : undefined,
      boost: suggestion.help ? 99 - index : 0,
      apply: (view, completion, _from, to) => write(view, completion, to, suggestion, isName),
    })),
    validFor: /^[\w$./#:-]*$/,
  }
}

function write(
  view: EditorView,
  completion: Completion,
  cursor: number,
  { entry, template }: Suggestion,
  isName: boolean,
) {
  const token = tokenAt(view.state, cursor)
  const from = token?.from ?? cursor
  // A string that was never closed runs on to the end of its line, which is not ours to replace.
  const to = token && /^".*"$|^[^"]/.test(token.text) ? token.to : cursor
  const next = view.state.sliceDoc(to, to + 200).trimStart()[0]
  const json = JSON.stringify(entry).replace(/[{}]/g, '\\$&')
  const text = isName && next !== ':' ? `${json}: ${template ?? '${}'}${next === '"' ? ',' : ''}` : json
  snippet(text)(view, completion, from, to)
}

export const directiveHelp = hoverTooltip(({ state }, position) => {
  const token = tokenAt(state, position)
  const { path, isAtPropertyKey } = getLocation(state.doc.toString(), position)
  const help = directiveShape(placeInSchema(path.slice(path[0] === 'schema' ? 1 : 0)))?.description
  if (!token || !isAtPropertyKey || !help) return null
  const dom = Object.assign(document.createElement('div'), { className: 'studio-help', lang: 'en', textContent: help })
  return { pos: token.from, end: token.to, above: true, create: () => ({ dom }) }
})
