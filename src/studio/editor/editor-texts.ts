import type { Diagnostic } from '@codemirror/lint'
import { EditorState, type Extension } from '@codemirror/state'
import { EditorView, placeholder } from '@codemirror/view'
import { LANGUAGE_INFO } from '../../core/runtime.ts'
import type { KeyIn } from '../../locales/keys.ts'
import type { Translator } from '../../renderer/language/locale.ts'
import type { EditorFinding } from '../workspace/analysis.ts'
import { findingTitle, fixLabel } from './finding-texts.ts'

/** CodeMirror looks its phrases up by their English, and puts a number in place of `$`. */
const PHRASES: Record<string, KeyIn<'studioEditor'>> = {
  Find: 'find',
  Replace: 'replaceWith',
  next: 'next',
  previous: 'previous',
  all: 'all',
  'match case': 'matchCase',
  regexp: 'regexp',
  'by word': 'byWord',
  replace: 'replace',
  'replace all': 'replaceAll',
  close: 'close',
  'current match': 'currentMatch',
  'on line': 'onLine',
  'replaced $ matches': 'replacedAll',
  'replaced match on line $': 'replacedOne',
  'Go to line': 'goToLine',
  go: 'go',
  Completions: 'completions',
  'Control character': 'controlCharacter',
  'Selection deleted': 'selectionDeleted',
  'folded code': 'foldedCode',
  unfold: 'unfold',
  'Fold line': 'foldLine',
  'Unfold line': 'unfoldLine',
  'Folded lines': 'foldedLines',
  'Unfolded lines': 'unfoldedLines',
  to: 'to',
}

function element(text: string, attributes: Partial<Pick<HTMLElement, 'className' | 'lang' | 'dir'>>): HTMLElement {
  return Object.assign(document.createElement('span'), attributes, { textContent: text })
}

export const englishElement = (text: string) => element(text, { className: 'studio-english', lang: 'en', dir: 'ltr' })

/** The editor runs from left to right in every language, so a sentence in it brings its own direction. */
export function editorTexts({ t, language }: Translator): Extension {
  const phrases = Object.entries(PHRASES).map(
    ([phrase, key]) => [phrase, t(`studioEditor:${key}`, { number: '$' })] as const,
  )
  const invitation = t('studio:paste', { json: 'JSON', yaml: 'YAML' })
  return [
    EditorState.phrases.of(Object.fromEntries(phrases)),
    EditorView.contentAttributes.of({ 'aria-label': t('studio:schema'), 'aria-placeholder': invitation }),
    placeholder(() => element(invitation, { dir: LANGUAGE_INFO[language].dir })),
  ]
}

export function diagnosticOf(translator: Translator, finding: EditorFinding, fix: () => void): Diagnostic {
  const { offset, length, severity, code, message } = finding
  return {
    from: offset,
    to: offset + length,
    severity,
    message,
    renderMessage() {
      const { dir } = LANGUAGE_INFO[translator.language]
      const shown = element(findingTitle(translator.t, code), { className: 'studio-diagnostic', dir })
      shown.append(' ', englishElement(message))
      return shown
    },
    actions: finding.fix ? [{ name: fixLabel(translator, finding.fix.meant), apply: fix }] : [],
  }
}
