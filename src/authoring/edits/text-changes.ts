import { ChangeSet } from '@codemirror/state'
import { childPointer, parentPointer, pointerKeys, syntaxOf, type Syntax } from '../../core/tooling.ts'
import type { TextChange } from './text-change.ts'
import { addToBlock, columnOf, removeFromBlock, startBlock } from './block-edits.ts'
import { landing, lastKey, nest, type Edit } from './edit.ts'
import { addToFlow, indentUnit, isTall, removeFromFlow } from './flow-edits.ts'
import { indentAt, indented, snippetOf, type Snippet } from './lines.ts'
import { inlineJson, jsonEntry, yamlEntry, yamlScalar } from './print.ts'
import { syntaxTree, type Entry, type SyntaxNode } from './syntax-tree.ts'

/** The nearest value that is written on the way to a pointer. */
interface Found {
  node: SyntaxNode
  entry?: Entry
  parent?: SyntaxNode
  missing: string[]
}

class Unwritable extends Error {}

/**
 * The changes to a JSON or YAML text that make the edits, and leave all else as it was written. Nothing, if an edit
 * leads through a YAML alias, which is shared.
 */
export function textChanges(text: string, edits: Edit[]): { changes: TextChange[]; text: string } | undefined {
  const editor = new TextEditor(text)
  try {
    for (const edit of edits) editor.apply(edit)
  } catch (error) {
    if (error instanceof Unwritable) return undefined
    throw error
  }
  return resultOf(editor)
}

/** A value for an entry whose parent exists. */
export interface NewEntry {
  pointer: string
  value: unknown
  /** Whether the document has the entry already. */
  exists: boolean
  before?: string
}

/**
 * Sets many entries, none of them inside another, with a few readings of the text where `textChanges` would take one for
 * each. Those that YAML shares from elsewhere are left out.
 */
export function setEntries(text: string, entries: NewEntry[]): { changes: TextChange[]; text: string } {
  const editor = new TextEditor(text)
  for (let waiting = entries; waiting.length > 0;) waiting = editor.setApart(waiting)
  return resultOf(editor)
}

function resultOf(editor: TextEditor) {
  const changes: TextChange[] = []
  editor.changes.iterChanges((from, to, _from, _to, insert) => changes.push({ from, to, insert: String(insert) }))
  return { changes, text: editor.text }
}

class TextEditor {
  text: string
  changes: ChangeSet
  readonly #syntax: Syntax
  #tree: SyntaxNode | undefined

  constructor(text: string) {
    this.text = text
    this.changes = ChangeSet.empty(text.length)
    this.#syntax = syntaxOf(text)
  }

  apply(edit: Edit): void {
    const found = this.#find(edit.pointer)
    const { node, entry, parent, missing } = found
    if (edit.kind === 'set') return this.#write(this.#set(found, edit.value, edit.before))
    if (edit.kind === 'insert') {
      if (missing.length > 0 || node.type !== 'list') return this.#write(this.#set(found, [edit.value]))
      return this.#write(this.#add(found, { text: this.#print(found, undefined, edit.value) }, edit.before))
    }
    if (missing.length > 0 || !entry || !parent) return
    if (edit.kind === 'rename') {
      const insert = this.#syntax === 'yaml' ? yamlScalar(edit.name) : JSON.stringify(edit.name)
      return this.#write([{ from: entry.from, to: entry.keyEnd, insert }])
    }
    const indent = parent.isBlock ? columnOf(this.text, entry) : indentAt(this.text, entry.from)
    const snippet = snippetOf(this.text, entry, indent)
    this.#write((parent.isBlock ? removeFromBlock : removeFromFlow)(this.text, parent, entry.key, edit.kind === 'move'))
    if (edit.kind === 'remove') return
    if (this.#find(edit.into).missing.length > 0) this.#write(this.#set(this.#find(edit.into), {}))
    const isInList = parent.type === 'list' && parentPointer(edit.pointer) === edit.into
    const key = lastKey(edit.pointer)
    if (!isInList && this.#find(childPointer(edit.into, key)).missing.length === 0) throw new Unwritable()
    this.#write(this.#add(this.#find(edit.into), snippet, landing(key, edit.before)))
  }

  /** Makes those that do not touch each other, and returns the others. */
  setApart(entries: NewEntry[]): NewEntry[] {
    const made: TextChange[] = []
    const waiting = entries.filter((entry) => {
      const changes = this.#setIfWritten(entry)
      const touches = changes.some(({ from, to }) => made.some((other) => from <= other.to && other.from <= to))
      if (!touches) made.push(...changes)
      return touches
    })
    this.#write(made.sort((a, b) => a.from - b.from))
    return waiting
  }

  #setIfWritten({ pointer, value, before, exists }: NewEntry): TextChange[] {
    try {
      const found = this.#find(pointer)
      // What the document has and the text has not came by `<<`. To write it here would hide the rest of what came.
      return found.missing.length === (exists ? 0 : 1) ? this.#set(found, value, before) : []
    } catch (error) {
      if (error instanceof Unwritable) return []
      throw error
    }
  }

  #find(pointer: string): Found {
    this.#tree ??= syntaxTree(this.text, this.#syntax)
    if (!this.#tree) throw new Unwritable()
    let found: Found = { node: this.#tree, missing: pointerKeys(pointer) }
    while (found.missing.length > 0) {
      if (found.node.type === 'alias') throw new Unwritable()
      const [key, ...missing] = found.missing
      const entry = found.node.entries().find((other) => other.key === key)
      if (!entry) break
      found = { node: entry.value, entry, parent: found.node, missing }
    }
    return found
  }

  #set(found: Found, value: unknown, before?: string): TextChange[] {
    const { node, entry, parent, missing } = found
    const [key, ...deeper] = missing
    if (key !== undefined && node.type === 'object') {
      return this.#add(
        found,
        { text: this.#print(found, key, nest(deeper, value)) },
        deeper.length > 0 ? undefined : before,
      )
    }
    if (node.type === 'alias') throw new Unwritable()
    const whole = nest(missing, value)
    const isScalar = typeof whole !== 'object' && node.type === 'scalar' && node.to > node.from
    if (!entry || !parent?.isBlock || isScalar) {
      const insert = parent?.isBlock ? yamlScalar(whole) : inlineJson(whole)
      return [{ from: node.from, to: node.to, insert }]
    }
    const lines = yamlEntry(parent.type === 'list' ? undefined : entry.key, whole)
    return [{ from: entry.from, to: node.to, insert: indented(lines, columnOf(this.text, entry)) }]
  }

  /** In YAML, empty brackets are only where a block has not started yet. */
  #isBlock({ node, parent }: Found): boolean {
    return node.isBlock || (parent?.isBlock === true && node.entries().length === 0)
  }

  #print(into: Found, key: string | undefined, value: unknown): string {
    if (this.#isBlock(into)) return yamlEntry(key, value)
    const hasLines = this.#syntax === 'json' && isTall(this.text, into.node)
    return jsonEntry(key, value, hasLines ? indentUnit(this.text) : undefined)
  }

  #add(into: Found, snippet: Snippet, before: string | number | undefined): TextChange[] {
    const { node, entry } = into
    if (node.type === 'alias') throw new Unwritable()
    const next = node.entries().find(({ key }) => before !== undefined && key === String(before))
    if (node.isBlock) return addToBlock(this.text, node, snippet, next)
    if (entry && this.#isBlock(into)) return startBlock(this.text, entry, snippet)
    return addToFlow(this.text, node, snippet, next)
  }

  /** The changes are in the order of the text. */
  #write(changes: TextChange[]): void {
    this.changes = this.changes.compose(ChangeSet.of(changes, this.text.length, '\n'))
    this.text = changes.reduceRight(
      (text, { from, to, insert }) => text.slice(0, from) + insert + text.slice(to),
      this.text,
    )
    this.#tree = undefined
  }
}
