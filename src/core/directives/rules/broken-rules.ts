import { readSelector, type Selector } from '../../evaluate/links/selectors.ts'
import { childNamed, type Issue, type Question, type QuestionSpec } from '../../evaluate/question.ts'
import { compileExpression, type CompiledExpression } from '../../expressions/compile.ts'
import { interpret } from '../../expressions/interpret.ts'
import { ResultTooLong } from '../../expressions/numbers.ts'
import { containsQuestion, selectorStart, type AnswerReader, type Place } from '../../expressions/read-answers.ts'
import { asCondition, type Calendar } from '../../expressions/values.ts'
import { listOf, member } from '../../json.ts'
import { readLabels, type Labels } from '../../labels.ts'
import { memoised } from '../../memoised.ts'
import { isWithin, pointerKeys } from '../../pointer.ts'

interface Rule {
  must: CompiledExpression
  labels: Labels | undefined
  at: Selector | undefined
}

/** Those of every node in force, so a condition can add a rule but not lift one. */
const rulesOf = memoised(({ nodes }: QuestionSpec): Rule[] =>
  nodes
    .flatMap((node) => listOf(node.directives.__rules))
    .flatMap((written) => {
      const must = compileExpression(member(written, 'must'))
      const at = member(written, 'at')
      const labels = readLabels(member(written, 'message'))
      return must ? [{ must, labels, at: typeof at === 'string' ? readSelector(at) : undefined }] : []
    }),
)

const containsRules = containsQuestion((spec) => rulesOf(spec).length > 0)

/** Through a list, a selector leads to the rule's own row, or else to the first. */
function follow(question: Question | undefined, keys: string[], owner: Question): Question | undefined {
  const [key] = keys
  if (!question || key === undefined) return question
  if (question.kind !== 'list' || /^\d+$/.test(key)) return follow(childNamed(question, key), keys.slice(1), owner)
  const inner = isWithin(owner.pointer, question.pointer) ? owner.pointer.slice(question.pointer.length) : ''
  return follow(childNamed(question, pointerKeys(inner)[0] ?? '0'), keys, owner)
}

/** A group's rule looks among the group's own questions first. If `at` is not asked, the error stays where the rule is. */
function questionToBlame(place: Place, at: Selector | undefined): Question {
  const { question } = place
  if (!at) return question
  const own = question.kind === 'group' && !at.up ? follow(question, at.keys, question) : undefined
  return own ?? follow(selectorStart(at.up, place)?.question, at.keys, question) ?? question
}

/** A rule whose result is missing is skipped, as are those in a blank row or in an optional group left empty. */
export function brokenRules(root: Question, read: AnswerReader, calendar: Calendar): Issue[] {
  const issues: Issue[] = []

  function isBroken({ must }: Rule, place: Place): boolean {
    try {
      return asCondition(interpret(must.expression, (reference) => read(reference, place), calendar)) === false
    } catch (error) {
      // Skipping it would let an absurd number slip past a limit.
      if (error instanceof ResultTooLong) return true
      throw error
    }
  }

  function visit(place: Place): void {
    const { question } = place
    const { value, requiredBy, role, kind } = question
    const isAnswered = value !== null && (value !== undefined || Boolean(requiredBy))
    if (!isAnswered && (role === 'row' || role === 'position' || role === 'extra' || kind === 'group')) return
    for (const rule of rulesOf(question.spec)) {
      if (!isBroken(rule, place)) continue
      const { pointer } = questionToBlame(place, rule.at)
      issues.push({ pointer, code: 'rule', key: 'notAllowed', labels: rule.labels })
    }
    if (!isAnswered) return
    for (const child of question.children) if (containsRules(child)) visit({ question: child, parent: place })
  }

  visit({ question: root })
  return issues
}
