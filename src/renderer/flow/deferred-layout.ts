import { countQuestions, type Evaluation, type Question } from '../../core/runtime.ts'

const LONG_FORM = 150
const VERY_LONG_FORM = 1000
const MOST_IN_ONE_BLOCK = 30
const BLOCKS_AT_A_TIME = 4
const USUAL_HEIGHT_IN_REM = 7

const blocksOf = (question: Question): Question[] =>
  countQuestions(question) <= MOST_IN_ONE_BLOCK ? [question] : question.children.flatMap(blocksOf)

/** Whether painting the whole page would be a good part of what a key costs. */
export const isVeryLong = ({ root }: Evaluation) => countQuestions(root) >= VERY_LONG_FORM

function layOut(block: HTMLElement): void {
  block.classList.remove('dx-deferred')
  block.style.containIntrinsicBlockSize = ''
}

/**
 * Lets a long page take a key before all of it is laid out: blocks that are off screen wait for idle moments. They
 * do not stay deferred, because their guessed heights would move the page under a finger as it scrolls. Returns what
 * ends it early.
 */
export function deferLayout({ root, questions }: Evaluation, idOf: (pointer: string) => string): () => void {
  const waiting = (questions.size < LONG_FORM ? [] : blocksOf(root)).flatMap((question) => {
    const block = document.getElementById(`${idOf(question.pointer)}-question`)
    if (!block) return []
    block.classList.add('dx-deferred')
    block.style.containIntrinsicBlockSize = `${countQuestions(question) * USUAL_HEIGHT_IN_REM}rem`
    return block
  })
  const chunk = Math.max(BLOCKS_AT_A_TIME, Math.ceil(waiting.length / 12))
  const next = () => {
    if (waiting.length === 0) return
    afterFrameWhenIdle(() => {
      waiting.splice(0, chunk).forEach(layOut)
      next()
    })
  }
  next()
  return () => waiting.splice(0).forEach(layOut)
}

function afterFrameWhenIdle(work: () => void): void {
  // Safari has no idle callbacks.
  requestAnimationFrame(() =>
    'requestIdleCallback' in window ? requestIdleCallback(work, { timeout: 200 }) : setTimeout(work),
  )
}

/** For a jump to a question, which needs the true height of all above it. */
export function finishLayout(): void {
  document.querySelectorAll<HTMLElement>('.dx-deferred').forEach(layOut)
}
