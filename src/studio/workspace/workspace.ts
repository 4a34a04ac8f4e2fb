import { historyField, isolateHistory, redo, redoDepth, undo, undoDepth } from '@codemirror/commands'
import { setDiagnostics } from '@codemirror/lint'
import { Compartment, EditorState, type Extension, type Text } from '@codemirror/state'
import { EditorView, type ViewUpdate } from '@codemirror/view'
import { member } from '../../core/runtime.ts'
import type { Translator } from '../../renderer/language/locale.ts'
import { diagnosticOf, editorTexts } from '../editor/editor-texts.ts'
import { extensions } from '../editor/extensions.ts'
import { fileFacts, setFileFacts, type FileFacts } from '../editor/file-facts.ts'
import { isFileFormat } from '../../authoring/edits/saved-file.ts'
import type { TextChange } from '../../authoring/edits/text-change.ts'
import { analyse, type Analysis, type EditorFinding } from './analysis.ts'
import type { FileStorage } from './file-storage.ts'

export interface SchemaFile extends FileFacts {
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

/** A long form takes long to check and draw, which must not fall between two keys of a slow typist. */
const pauseFor = ({ length }: Text) => Math.min(1000, Math.max(PAUSE_MS, length / 150))

/** The text being edited, and all that follows from it. Every change goes through the editor, so every one can be undone. */
export class Workspace {
  readonly view: EditorView
  readonly #storage: FileStorage
  readonly #listeners = new Set<() => void>()
  readonly #textListeners = new Set<() => void>()
  readonly #texts = new Compartment()
  #translator: Translator | undefined
  #state: WorkspaceState
  #pause: ReturnType<typeof setTimeout> | undefined
  #lastEdit: { subject: string | undefined; doc: Text } | undefined

  constructor(storage: FileStorage, first: SchemaFile) {
    this.#storage = storage
    const listener = EditorView.updateListener.of((update) => this.#changed(update))
    this.view = new EditorView({ state: restore(storage.read('file'), first, [listener, this.#texts.of([])]) })
    const lastGood = storage.read('preview')
    const before = typeof lastGood === 'string' && lastGood !== this.text ? analyse(lastGood) : undefined
    this.#state = { ...this.#editorFacts(), analysis: analyse(this.text, before), isKept: true }
  }

  /** The language of the editor's own words and of its marks. */
  setTranslator(translator: Translator) {
    this.#translator = translator
    this.view.dispatch({ effects: this.#texts.reconfigure(editorTexts(translator)) })
    this.#mark()
  }

  get text(): string {
    return this.view.state.doc.toString()
  }

  get file(): SchemaFile {
    return { ...this.view.state.field(fileFacts), text: this.text }
  }

  getState = () => this.#state

  subscribe = (listener: () => void) => {
    this.#listeners.add(listener)
    return () => void this.#listeners.delete(listener)
  }

  /** Hears each change to the text at once, and not after the pause. */
  subscribeToText = (listener: () => void) => {
    this.#textListeners.add(listener)
    return () => void this.#textListeners.delete(listener)
  }

  /** Puts other text in place of all of it, as one step to undo. */
  replace({ name, format, text }: SchemaFile) {
    this.view.dispatch({
      changes: { from: 0, to: this.view.state.doc.length, insert: text },
      selection: { anchor: 0 },
      effects: setFileFacts.of({ name, format }),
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
    this.view.dispatch({ effects: setFileFacts.of({ ...this.view.state.field(fileFacts), name }) })
  }

  undo = () => void undo(this.view)
  redo = () => void redo(this.view)

  /** Puts the cursor on a place in the text. */
  reveal(offset: number) {
    const anchor = Math.min(offset, this.view.state.doc.length)
    this.view.dispatch({ selection: { anchor }, effects: EditorView.scrollIntoView(anchor, { y: 'center' }) })
    this.view.focus()
  }

  /** Applies a finding's fix, unless the text has moved on since the finding was found. */
  fix({ fix }: EditorFinding) {
    if (!fix || this.#state.analysis.text !== this.text) return
    this.edit([fix.change])
    this.settle()
  }

  /** Does now what would follow a pause in typing. It keeps the text first, so that nothing after can lose it. */
  settle = () => {
    if (this.#pause === undefined) return
    clearTimeout(this.#pause)
    this.#pause = undefined
    const facts = this.view.state.field(fileFacts)
    const editor: unknown = this.view.state.toJSON({ history: historyField })
    const isKept =
      this.#storage.write('file', { ...facts, editor }) ||
      this.#storage.write('file', { ...facts, editor: { doc: this.text } })
    const analysis = analyse(this.text, this.#state.analysis)
    this.#storage.write('preview', analysis.isPreviewStale ? analysis.preview?.text : undefined)
    this.#publish({ analysis, isKept })
    this.#mark()
  }

  #changed(update: ViewUpdate) {
    if (!update.docChanged && update.state.field(fileFacts) === update.startState.field(fileFacts)) return
    clearTimeout(this.#pause)
    this.#pause = setTimeout(this.settle, pauseFor(update.state.doc))
    this.#textListeners.forEach((listener) => listener())
    const facts = this.#editorFacts()
    const { name, canUndo, canRedo } = this.#state
    if (facts.name !== name || facts.canUndo !== canUndo || facts.canRedo !== canRedo) this.#publish(facts)
  }

  #editorFacts() {
    const { state } = this.view
    return { name: state.field(fileFacts).name, canUndo: undoDepth(state) > 0, canRedo: redoDepth(state) > 0 }
  }

  #publish(change: Partial<WorkspaceState>) {
    this.#state = { ...this.#state, ...change }
    this.#listeners.forEach((listener) => listener())
  }

  #mark() {
    const translator = this.#translator
    if (!translator) return
    const marks = this.#state.analysis.findings.map((finding) =>
      diagnosticOf(translator, finding, () => this.fix(finding)),
    )
    this.view.dispatch(setDiagnostics(this.view.state, marks))
  }
}

function restore(kept: unknown, first: SchemaFile, own: Extension): EditorState {
  const [name, format, editor] = ['name', 'format', 'editor'].map((key) => member(kept, key))
  const text = member(editor, 'doc')
  const file = typeof name === 'string' && typeof text === 'string' ? { name, text } : first
  const facts = { name: file.name, format: isFileFormat(format) ? format : undefined }
  const config = { extensions: [extensions, fileFacts.init(() => facts), own] }
  try {
    if (file !== first) return EditorState.fromJSON(editor, config, { history: historyField })
  } catch {
    // The text was kept without its history, or with one that this version of the editor cannot read.
  }
  return EditorState.create({ ...config, doc: file.text })
}
