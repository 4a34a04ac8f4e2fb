import { member, type JsonObject } from '../../json.ts'
import { childPointer } from '../../pointer.ts'
import { conclude, type Container } from './container.ts'
import { membersOf } from './group-members.ts'
import type { Member } from '../context.ts'
import { namesSharingLabel } from '../spec/question-labels.ts'
import type { Outcome, Question, QuestionLocation } from '../question.ts'
import { inUiOrder, uiAt } from '../spec/ui-schema.ts'

export function askGroup(group: Container): Outcome {
  const { context, location, spec, resolution, typed } = group
  const members = inUiOrder(membersOf(resolution, spec.nodes, typed), location.ui)
  const children = members.map((asked) =>
    group.ask(context, locationOf(asked, group), asked.nodes, member(typed, asked.name)),
  )
  return conclude(group, children, answersOf(children))
}

const isSamePlace = (a: QuestionLocation, b: QuestionLocation) =>
  a === b || (a.pointer === b.pointer && a.ui === b.ui && a.unopened === b.unopened)

function locationOf(asked: Member, { location: group, spec }: Container): QuestionLocation {
  if (asked.last && isSamePlace(asked.last.group, group)) return asked.last.location
  const { name, requiredBy, isExtra } = asked
  const location: QuestionLocation = {
    pointer: childPointer(group.pointer, name),
    name,
    requiredBy,
    ui: uiAt(group.ui, isExtra ? 'additionalProperties' : name),
    role: isExtra ? 'extra' : 'property',
    unopened: group.unopened,
    sharesLabel: namesSharingLabel(spec.nodes).has(name),
  }
  // Extra members are made anew each time.
  if (!isExtra) asked.last = { group, location }
  return location
}

function answersOf(children: Question[]): JsonObject {
  const answers: JsonObject = {}
  for (const { name, value } of children) {
    if (value === undefined) continue
    // Assigning to this one name would set the prototype.
    if (name === '__proto__')
      Object.defineProperty(answers, name, { value, enumerable: true, writable: true, configurable: true })
    else answers[name] = value
  }
  return answers
}
