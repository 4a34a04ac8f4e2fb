import { isRecord, listOf, member, type JsonObject } from '../../json.ts'
import { childPointer } from '../../pointer.ts'
import { takesExtras } from '../../evaluate/tree/group-members.ts'
import { uiOption } from '../../evaluate/spec/ui-schema.ts'
import { checkLockedDefault } from '../logic/defaults.ts'
import { isJsonFormsLayout } from '../keywords/foreign-formats.ts'
import { asKey, asValue, didYouMean } from '../nearest.ts'
import type { Slot } from '../outline/outline.ts'
import { lintError, quote, lintWarning, type FixableFinding } from '../finding.ts'
import { isFilledIn } from '../logic/required.ts'
import type { LintContext } from '../context.ts'
import { checkUiOptions, optionPointer } from './ui-options.ts'
import { DIRECTIVES } from '../metadata/vocabulary.ts'

const JSON_FORMS =
  'This is a JSON Forms UI schema, and is ignored. For pages use "__steps", for order "ui:order", and for rules "if" and "then".'

/** Keys that RJSF reads besides options and questions, and that are ignored here. */
const RJSF_KEYS: Record<string, string> = {
  classNames: 'Remove it unless another tool reads it.',
  oneOf: 'Put the options for a branch’s questions directly here, under their names.',
  anyOf: 'Put the options for a branch’s questions directly here, under their names.',
}

/** Unlike those of the other checks, these pointers start at the document. */
export function* checkUiSchema(input: JsonObject, subject: LintContext): Iterable<FixableFinding> {
  for (const [key, value] of Object.entries(input)) {
    const pointer = childPointer('', key)
    if (key === 'schema' || key === '$comment') continue
    if (isDirective(key))
      yield lintError(pointer, 'misplaced_directive', `${quote(key)} has no effect beside "schema". Move it inside.`)
    else if (isJsonFormsLayout(value)) yield lintWarning(pointer, 'foreign_format', JSON_FORMS)
    else if (key !== 'uiSchema') {
      const meant = subject.nearest(key, ['uiSchema'])
      const advice = didYouMean(meant, 'Only "schema" and "uiSchema" are read here.')
      yield lintWarning(pointer, 'unknown_keyword', `${quote(key)} is ignored. ${advice}`, asKey(meant))
    } else if (isRecord(value)) yield* checkNode(value, subject.root, pointer, subject)
    else if (value !== undefined && value !== null) {
      yield lintWarning(pointer, 'invalid_keyword', '"uiSchema" must be an object, and is ignored.')
    }
  }
}

const isDirective = (key: string) => key === '__metadata' || Object.hasOwn(DIRECTIVES, key)

function* checkNode(ui: JsonObject, slot: Slot, at: string, subject: LintContext): Iterable<FixableFinding> {
  const { nearest } = subject
  yield* checkUiOptions(ui, slot, at, subject)
  if (uiOption(ui, 'widget') === 'hidden') {
    const pointer = optionPointer(ui, at, 'widget')
    const message = `${quote(slot.name)} is required and has no "default", so it cannot stay hidden. Give it a default, or make it optional.`
    if (slot.isRequired && !isFilledIn(slot)) yield lintWarning(pointer, 'hidden_required', message)
    yield* checkLockedDefault(slot, pointer, 'A hidden widget')
  }
  for (const lock of ['readonly', 'disabled'].filter((name) => uiOption(ui, name) === true)) {
    yield* checkLockedDefault(slot, optionPointer(ui, at, lock), `"ui:${lock}"`)
  }
  for (const [index, name] of listOf(slot.types.has('object') && uiOption(ui, 'order')).entries()) {
    if (typeof name !== 'string' || name === '*' || slot.properties.has(name)) continue
    const meant = nearest(name, slot.properties.keys())
    const pointer = childPointer(optionPointer(ui, at, 'order'), index)
    yield lintWarning(pointer, 'unknown_field', noQuestion(name, meant), asValue(meant))
  }

  for (const [key, inner] of Object.entries(ui)) {
    if (!key.startsWith('ui:')) yield* checkEntry(key, inner, slot, childPointer(at, key), subject)
  }
  for (const row of slot.rows) {
    const keys = !Array.isArray(ui.items) ? ['items'] : row.name === '[]' ? ['additionalItems'] : ['items', row.name]
    const inner = keys.reduce(member, ui as unknown)
    if (isRecord(inner)) yield* checkNode(inner, row, childPointer(at, ...keys), subject)
  }
}

/** An entry that is no option, and so should be about one of the slot's own questions. */
function* checkEntry(
  key: string,
  inner: unknown,
  slot: Slot,
  at: string,
  subject: LintContext,
): Iterable<FixableFinding> {
  const isForExtras = key === 'additionalProperties' && takesExtras(slot.nodes)
  const question = slot.properties.get(key) ?? (isForExtras ? slot.properties.get('*') : undefined)
  const isForRows = (key === 'items' || key === 'additionalItems') && slot.types.has('array')
  if (isDirective(key)) {
    yield lintError(at, 'misplaced_directive', 'Directives have no effect in "uiSchema". Move this to the schema.')
  } else if (question && isRecord(inner)) yield* checkNode(inner, question, at, subject)
  else if (question) {
    yield lintWarning(
      at,
      'ignored_option',
      `This is ignored. The options for ${quote(key)} go in an object, such as { "ui:widget": "textarea" }.`,
    )
  } else if (Object.hasOwn(RJSF_KEYS, key))
    yield lintWarning(at, 'ignored_option', `${quote(key)} is ignored. ${RJSF_KEYS[key]}`)
  else if (!isForExtras && !isForRows && key !== '$comment') {
    const meant = subject.nearest(key, slot.properties.keys())
    const message = slot.rows.some((row) => row.properties.has(key))
      ? `${quote(key)} is a question of each row, so this is ignored. Move it into "items".`
      : noQuestion(key, meant)
    yield lintWarning(at, 'unknown_field', message, asKey(meant))
  }
}

function noQuestion(name: string, meant: string | undefined): string {
  return `There is no question ${quote(name)} here, so this is ignored. ${didYouMean(meant, 'Remove it.')}`
}
