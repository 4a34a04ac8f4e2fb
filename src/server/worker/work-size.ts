import {
  findExceededLimit,
  memoised,
  partNodes,
  readSchema,
  sameAnswerNodes,
  type FormDocument,
  type SchemaNode,
} from '../../core/tooling.ts'

// Within all three, the work takes a few tens of milliseconds even when nothing is compiled yet.
const SMALL_ANSWER_BYTES = 8 * 1024
const SMALL_FORM_RULES = 100
const FEW_QUESTIONS = 2000

/** Merely to read or check a form of more than this holds up the event loop. */
const SHORT_FORM_BYTES = 100_000

export const isLongForm = memoised((form: object) => findExceededLimit(form, SHORT_FORM_BYTES)?.limit === 'bytes')

/** `rules` are as written; `expanded` counts each as often as references lead to it. */
export const formSize = memoised((document: FormDocument) => {
  const { root, nodes: rules } = readSchema(document.schema)
  const sizes = new Map<SchemaNode, number>()
  function expanded(rule: SchemaNode): number {
    if (!sizes.has(rule)) {
      // A rule that leads back to itself counts once there.
      sizes.set(rule, 1)
      sizes.set(
        rule,
        [...sameAnswerNodes(rule), ...partNodes(rule)].reduce((sum, inner) => sum + expanded(inner), 1),
      )
    }
    return sizes.get(rule) ?? 1
  }
  return { rules: rules.length, expanded: expanded(root) }
})

/** Each row can raise every question of the form again, and so can each member of a group that takes any name. */
function countRaisers(value: unknown): number {
  if (typeof value !== 'object' || value === null) return 0
  const own = Array.isArray(value) ? value.length : 1
  return Object.values(value).reduce<number>((sum, inner) => sum + countRaisers(inner), own)
}

export const areSmallAnswers = (answers: unknown) => !findExceededLimit(answers, SMALL_ANSWER_BYTES)

export function isQuickToJudge(document: FormDocument, answers: unknown): boolean {
  if (isLongForm(document) || formSize(document).rules > SMALL_FORM_RULES || !areSmallAnswers(answers)) return false
  return formSize(document).expanded * Math.max(1, countRaisers(answers)) <= FEW_QUESTIONS
}
