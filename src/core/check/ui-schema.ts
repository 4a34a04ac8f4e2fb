import { isRecord, listOf, member, type JsonObject } from '../json.ts'
import { childPointer } from '../pointer.ts'
import { KNOWN_WIDGETS, uiOption } from '../questions/ui-schema.ts'
import { asKey, asValue, didYouMean } from './nearest.ts'
import type { Slot } from './outline.ts'
import { error, quote, warning, type Problem } from './problem.ts'
import { isFilledIn } from './required.ts'
import type { Subject } from './subject.ts'
import { DIRECTIVES } from './vocabulary.ts'

/** RJSF's keys that are neither an option nor the name of a question. */
const STRUCTURE = /^(ui:.*|classNames|oneOf|anyOf|additionalProperties|additionalItems|items)$/

/** Unlike those of the other checks, these pointers start at the document. */
export function* checkUiSchema(input: JsonObject, subject: Subject): Iterable<Problem> {
  if (isRecord(input.uiSchema)) yield* checkNode(input.uiSchema, subject.root, '/uiSchema', subject)
  else if (input.uiSchema !== undefined && input.uiSchema !== null) {
    yield warning('/uiSchema', 'invalid_keyword', '"uiSchema" must be an object, and is ignored.')
  }
  for (const key of Object.keys(input)) {
    const pointer = childPointer('', key)
    if (isDirective(key))
      yield error(pointer, 'misplaced_directive', `${quote(key)} has no effect beside "schema". Move it inside.`)
    else if (key !== 'schema' && subject.nearest(key, ['uiSchema'])) {
      yield warning(pointer, 'unknown_keyword', `${quote(key)} is ignored. Did you mean "uiSchema"?`, asKey('uiSchema'))
    }
  }
}

const isDirective = (key: string) => key === '__metadata' || Object.hasOwn(DIRECTIVES, key)

function* checkNode(ui: JsonObject, slot: Slot, at: string, subject: Subject): Iterable<Problem> {
  const { nearest, options } = subject
  const optionAt = (name: string) => childPointer(at, ...(`ui:${name}` in ui ? [`ui:${name}`] : ['ui:options', name]))
  const widgets = [...KNOWN_WIDGETS, ...Object.keys(options.widgets ?? {})]
  const widget = uiOption(ui, 'widget')
  if (widget !== undefined && !widgets.includes(widget as string)) {
    const meant = nearest(String(widget), widgets)
    const advice = didYouMean(meant, 'Only an app that embeds the form can add a widget.')
    const message = `${quote(widget)} is not a known widget, so the usual one is shown. ${advice}`
    yield warning(optionAt('widget'), 'unknown_widget', message, asValue(meant))
  }
  if (widget === 'hidden' && slot.isRequired && !isFilledIn(slot)) {
    const message = `${quote(slot.name)} is required and has no "default", so it cannot stay hidden. Give it a default, or make it optional.`
    yield warning(optionAt('widget'), 'hidden_required', message)
  }
  for (const [index, name] of listOf(uiOption(ui, 'order')).entries()) {
    if (typeof name !== 'string' || name === '*' || slot.properties.has(name)) continue
    const meant = nearest(name, slot.properties.keys())
    yield warning(childPointer(optionAt('order'), index), 'unknown_field', noQuestion(name, meant), asValue(meant))
  }

  for (const [key, inner] of Object.entries(ui)) {
    const [pointer, question] = [childPointer(at, key), slot.properties.get(key)]
    if (isDirective(key))
      yield error(pointer, 'misplaced_directive', 'Directives have no effect in "uiSchema". Move this to the schema.')
    else if (question && isRecord(inner)) yield* checkNode(inner, question, pointer, subject)
    else if (!STRUCTURE.test(key) && isRecord(inner) && !slot.properties.has('*')) {
      const meant = nearest(key, slot.properties.keys())
      yield warning(pointer, 'unknown_field', noQuestion(key, meant), asKey(meant))
    }
  }
  for (const row of slot.rows) {
    const keys = !Array.isArray(ui.items) ? ['items'] : row.name === '[]' ? ['additionalItems'] : ['items', row.name]
    const inner = keys.reduce(member, ui as unknown)
    if (isRecord(inner)) yield* checkNode(inner, row, childPointer(at, ...keys), subject)
  }
}

function noQuestion(name: string, meant: string | undefined): string {
  return `There is no question ${quote(name)} here, so this is ignored. ${didYouMean(meant, 'Remove it.')}`
}
