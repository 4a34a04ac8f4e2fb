import { childNamed, memoised, type Evaluation, type Question } from '../../core/runtime.ts'
import type { FieldMeta } from './field-meta.ts'
import { isSelfContained, viewReader } from './field-view.ts'
import type { FormStore } from './form-store.ts'

interface Watcher {
  read: ReturnType<typeof viewReader>
  listener(): void
}

/** The pointers of the questions that are not the same object in the other tree. One that is has the same parts too. */
function missingFrom(other: Question | undefined, question: Question, found: string[] = []): string[] {
  if (other === question) return found
  found.push(question.pointer)
  for (const child of question.children) missingFrom(other && childNamed(other, child.name), child, found)
  return found
}

const changedQuestions = (before: Evaluation, after: Evaluation) => [
  ...missingFrom(before.root, after.root),
  ...missingFrom(after.root, before.root),
]

function changedMarks(before: Map<string, FieldMeta>, after: Map<string, FieldMeta>): string[] {
  // A flagged question shows an issue, which can come and go while the question stays the same.
  const changed = [...after].filter(([pointer, mark]) => mark.flagged || mark !== before.get(pointer))
  return [...changed.map(([pointer]) => pointer), ...[...before.keys()].filter((pointer) => !after.has(pointer))]
}

/** Listens to a store once for all its questions, and tells only those whose view may have changed. */
const watchersOf = memoised((store: FormStore) => {
  const byPointer = new Map<string, Set<Watcher>>()
  /** Those whose view rests on more than its question and its mark. */
  const toldAlways = new Set<Watcher>()
  let { evaluation } = store
  let marks = new Map(store.marks.entries())

  function sort(watcher: Watcher): void {
    const view = watcher.read()
    if (view && isSelfContained(view)) toldAlways.delete(watcher)
    else toldAlways.add(watcher)
  }

  store.subscribe(() => {
    const [evaluationBefore, marksBefore] = [evaluation, marks]
    evaluation = store.evaluation
    marks = new Map(store.marks.entries())
    const pointers = [...changedQuestions(evaluationBefore, evaluation), ...changedMarks(marksBefore, marks)]
    for (const watcher of new Set([...toldAlways, ...pointers.flatMap((at) => [...(byPointer.get(at) ?? [])])])) {
      sort(watcher)
      watcher.listener()
    }
  })

  return (pointer: string, watcher: Watcher) => {
    const watchers = byPointer.get(pointer) ?? new Set()
    byPointer.set(pointer, watchers.add(watcher))
    sort(watcher)
    return () => {
      watchers.delete(watcher)
      toldAlways.delete(watcher)
    }
  }
})

/** One question's view, for `useSyncExternalStore`. It is not asked again for a key in another question. */
export function watchView(store: FormStore, pointer: string) {
  const read = viewReader(store, pointer)
  return { read, subscribe: (listener: () => void) => watchersOf(store)(pointer, { read, listener }) }
}
