import { acceptCompletion, autocompletion, closeBrackets, closeBracketsKeymap } from '@codemirror/autocomplete'
import { defaultKeymap, history, historyKeymap } from '@codemirror/commands'
import { bracketMatching, foldGutter, foldKeymap, indentOnInput } from '@codemirror/language'
import { lintGutter, nextDiagnostic, previousDiagnostic } from '@codemirror/lint'
import { search, searchKeymap } from '@codemirror/search'
import type { Extension } from '@codemirror/state'
import { EditorView, highlightActiveLine, highlightActiveLineGutter, keymap, lineNumbers } from '@codemirror/view'
import { completeSchema, directiveHelp } from './completion.ts'
import { hangingIndent } from './hanging-indent.ts'
import { look } from './look.ts'

/** Tab does not indent: it must stay the way out of the editor for those who use only a keyboard. */
export const extensions: Extension = [
  lintGutter(),
  lineNumbers(),
  foldGutter(),
  history(),
  indentOnInput(),
  bracketMatching(),
  closeBrackets(),
  highlightActiveLine(),
  highlightActiveLineGutter(),
  search({ top: true }),
  autocompletion({ override: [completeSchema], icons: false }),
  directiveHelp,
  keymap.of([
    { key: 'Tab', run: acceptCompletion },
    { key: 'F8', run: nextDiagnostic, shift: previousDiagnostic },
    ...closeBracketsKeymap,
    ...defaultKeymap,
    ...searchKeymap,
    ...historyKeymap,
    ...foldKeymap,
  ]),
  EditorView.lineWrapping,
  hangingIndent,
  EditorView.contentAttributes.of({ tabindex: '0' }),
  EditorView.clipboardInputFilter.of((text) => text.replace(/^\ufeff/, '')),
  look,
]
