import { countColumn, RangeSetBuilder } from '@codemirror/state'
import { Decoration, ViewPlugin, type DecorationSet, type EditorView, type ViewUpdate } from '@codemirror/view'

/** Deeper than this, a narrow editor would have no room left for the text. */
const MAX_COLUMNS = 20

function indents({ state, viewport }: EditorView): DecorationSet {
  const lines = new RangeSetBuilder<Decoration>()
  for (let position = viewport.from; position <= viewport.to;) {
    const { from, to, text } = state.doc.lineAt(position)
    const columns = Math.min(MAX_COLUMNS, countColumn(/^\s*/.exec(text)?.[0] ?? '', state.tabSize) + 2)
    lines.add(
      from,
      from,
      Decoration.line({ attributes: { style: `text-indent: -${columns}ch; padding-left: calc(6px + ${columns}ch)` } }),
    )
    position = to + 1
  }
  return lines.finish()
}

/** Four languages seldom fit on one line. What wraps stays under its own entry, so the nesting can still be read. */
export const hangingIndent = ViewPlugin.define(
  (view) => ({
    decorations: indents(view),
    update(update: ViewUpdate) {
      if (update.docChanged || update.viewportChanged) this.decorations = indents(update.view)
    },
  }),
  { decorations: (plugin) => plugin.decorations },
)
