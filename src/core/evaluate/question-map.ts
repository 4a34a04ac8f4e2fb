import { memoised } from '../memoised.ts'
import { pointerKeys } from '../pointer.ts'
import { childNamed, type Question } from './question.ts'

/** A tree's questions by pointer, in the order of the page. */
export const indexQuestions = memoised((root: Question): ReadonlyMap<string, Question> => {
  const questions = new Map<string, Question>()
  const visit = (question: Question) => {
    questions.set(question.pointer, question)
    question.children.forEach(visit)
  }
  visit(root)
  return questions
})

/** The same, but indexed only once it is gone through: a key makes a new tree, and looks up just a few questions. */
export class QuestionMap implements ReadonlyMap<string, Question> {
  readonly #root: Question
  #index: ReadonlyMap<string, Question> | undefined

  constructor(root: Question) {
    this.#root = root
  }

  get(pointer: string): Question | undefined {
    if (this.#index) return this.#index.get(pointer)
    let found: Question | undefined = this.#root
    for (const name of pointerKeys(pointer)) found &&= childNamed(found, name)
    return found?.pointer === pointer ? found : undefined
  }

  has(pointer: string): boolean {
    return this.get(pointer) !== undefined
  }

  get size(): number {
    return this.#indexed().size
  }

  keys() {
    return this.#indexed().keys()
  }

  values() {
    return this.#indexed().values()
  }

  entries() {
    return this.#indexed().entries()
  }

  [Symbol.iterator]() {
    return this.entries()
  }

  forEach(visit: (question: Question, pointer: string, map: ReadonlyMap<string, Question>) => void): void {
    this.#indexed().forEach(visit)
  }

  #indexed(): ReadonlyMap<string, Question> {
    return (this.#index ??= indexQuestions(this.#root))
  }
}
