import { historyField, isolateHistory, redo, redoDepth, undo, undoDepth } from '@codemirror/commands'
import { setDiagnostics } from '@codemirror/lint'
import { EditorState, type Extension, type Text } from '@codemirror/state'
import { EditorView, type ViewUpdate } from '@codemirror/view'
import { member } from '../../core/json.ts'
import { extensions } from '../editor/extensions.ts'
import { fileName, renameFile } from '../editor/file-name.ts'
import type { TextChange } from '../editor/json-edits.ts'
import { analyse, type Analysis, type Problem } from './analysis.ts'
import type { Shelf } from './shelf.ts'

export interface SchemaFile {
  name: string
  text: string
}

export interface WorkspaceState {
  name: string
  analysis: Analysis
  canUndo: boolean
  canRedo: boolean
  isKept: boolean
}

/** Long enough to skip the broken states in the middle of a word, short enough to feel live. */
const PAUSE_MS = 200

/** The text being edited, and all that follows from it. Every change goes through the editor, so every one can be undone. */
export class Workspace {
  readonly view: EditorView
  readonly #shelf: Shelf
  readonly #listeners = new Set<() => void>()
  #state: WorkspaceState
  #pause: ReturnType<typeof setTimeout> | undefined
  #lastEdit: { subject: string | undefined; doc: Text } | undefined

  constructor(shelf: Shelf, first: SchemaFile) {
    this.#shelf = shelf
    const listener = EditorView.updateListener.of((update) => this.#changed(update))
    this.view = new EditorView({ state: restore(shelf.read('file'), first, listener) })
    const lastGood = shelf.read('preview')
    const before = typeof lastGood === 'string' && lastGood !== this.text ? analyse(lastGood) : undefined
    this.#state = { ...this.#editorFacts(), analysis: analyse(this.text, before), isKept: true }
    this.#mark()
  }

  get text(): string {
    return this.view.state.doc.toString()
  }

  getState = () => this.#state

  subscribe = (listener: () => void) => {
    this.#listeners.add(listener)
    return () => void this.#listeners.delete(listener)
  }

  /** Puts other text in place of all of it, as one step to undo. */
  replace({ name, text }: SchemaFile) {
    this.view.dispatch({
      changes: { from: 0, to: this.view.state.doc.length, insert: text },
      selection: { anchor: 0 },
      effects: renameFile.of(name),
      annotations: isolateHistory.of('full'),
      scrollIntoView: true,
    })
    this.settle()
  }

  /** One step to undo. Edits that follow one another with the same `subject` make one step together. */
  edit(changes: TextChange[], subject?: string) {
    if (changes.length === 0) return
    const last = this.#lastEdit
    const continues = subject !== undefined && last?.subject === subject && last.doc === this.view.state.doc
    // CodeMirror groups other changes by the clock, but always joins a composition to the change before it.
    const history = continues ? { userEvent: 'input.type.compose' } : { annotations: isolateHistory.of('full') }
    this.view.dispatch({ changes, ...history })
    this.#lastEdit = { subject, doc: this.view.state.doc }
  }

  rename(name: string) {
    this.view.dispatch({ effects: renameFile.of(name) })
  }

  undo = () => void undo(this.view)
  redo = () => void redo(this.view)

  /** Puts the cursor on a place in the text. */
  reveal(offset: number) {
    const anchor = Math.min(offset, this.view.state.doc.length)
    this.view.dispatch({ selection: { anchor }, effects: EditorView.scrollIntoView(anchor, { y: 'center' }) })
    this.view.focus()
  }

  /** Applies a problem's fix, unless the text has moved on since the problem was found. */
  fix({ fix }: Problem) {
    if (!fix || this.#state.analysis.text !== this.text) return
    this.edit([fix.change])
    this.settle()
  }

  /** Does now what would follow a pause in typing. It keeps the text first, so that nothing after can lose it. */
  settle = () => {
    if (this.#pause === undefined) return
    clearTimeout(this.#pause)
    this.#pause = undefined
    const { name } = this.#editorFacts()
    const editor: unknown = this.view.state.toJSON({ history: historyField })
    const isKept =
      this.#shelf.write('file', { name, editor }) || this.#shelf.write('file', { name, editor: { doc: this.text } })
    const analysis = analyse(this.text, this.#state.analysis)
    this.#shelf.write('preview', analysis.isPreviewStale ? analysis.preview?.text : undefined)
    this.#publish({ analysis, isKept })
    this.#mark()
  }

  #changed(update: ViewUpdate) {
    if (!update.docChanged && update.state.field(fileName) === update.startState.field(fileName)) return
    clearTimeout(this.#pause)
    this.#pause = setTimeout(this.settle, PAUSE_MS)
    const facts = this.#editorFacts()
    const { name, canUndo, canRedo } = this.#state
    if (facts.name !== name || facts.canUndo !== canUndo || facts.canRedo !== canRedo) this.#publish(facts)
  }

  #editorFacts() {
    const { state } = this.view
    return { name: state.field(fileName), canUndo: undoDepth(state) > 0, canRedo: redoDepth(state) > 0 }
  }

  #publish(change: Partial<WorkspaceState>) {
    this.#state = { ...this.#state, ...change }
    this.#listeners.forEach((listener) => listener())
  }

  #mark() {
    const marks = this.#state.analysis.problems.map((problem) => ({
      from: problem.offset,
      to: problem.offset + problem.length,
      severity: problem.severity,
      message: problem.message,
      actions: problem.fix ? [{ name: problem.fix.label, apply: () => this.fix(problem) }] : [],
    }))
    this.view.dispatch(setDiagnostics(this.view.state, marks))
  }
}

function restore(kept: unknown, first: SchemaFile, listener: Extension): EditorState {
  const [name, editor] = [member(kept, 'name'), member(kept, 'editor')]
  const text = member(editor, 'doc')
  const file = typeof name === 'string' && typeof text === 'string' ? { name, text } : first
  const config = { extensions: [extensions, fileName.init(() => file.name), listener] }
  try {
    if (file !== first) return EditorState.fromJSON(editor, config, { history: historyField })
  } catch {
    // The text was kept without its history, or with one that this version of the editor cannot read.
  }
  return EditorState.create({ ...config, doc: file.text })
}
