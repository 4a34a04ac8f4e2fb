import { isRecord, member, type JsonObject } from '../../json.ts'
import { childPointer } from '../../pointer.ts'
import { KNOWN_WIDGETS, uiOption } from '../../evaluate/spec/ui-schema.ts'
import { asKey, asValue, didYouMean } from '../nearest.ts'
import type { Slot } from '../outline/outline.ts'
import { quote, lintWarning, type FixableFinding } from '../finding.ts'
import type { LintContext } from '../context.ts'

/** The questions on which an option or a widget has its effect. */
interface Home {
  name: string
  fits(slot: Slot): boolean
}

const hasType = (slot: Slot, ...types: string[]) => types.some((type) => slot.types.has(type))
const hasChoices = (slot: Slot) =>
  slot.types.has('boolean') || slot.nodes.some((node) => node.values ?? node.directives.__enumFrom)
const isListOfChoices = (slot: Slot) => slot.types.has('array') && [slot, ...slot.rows].some(hasChoices)
const isTick = (slot: Slot) => slot.nodes.some(({ values }) => values?.length === 1 && values[0] === true)

const ANY: Home = { name: 'any question', fits: () => true }
const GROUP: Home = { name: 'an object', fits: (slot) => hasType(slot, 'object') }
const LIST: Home = { name: 'a list', fits: (slot) => hasType(slot, 'array') }
const SINGLE: Home = {
  name: 'a single answer',
  fits: (slot) => hasType(slot, 'string', 'number', 'integer', 'boolean'),
}
const TEXT: Home = {
  name: 'a string with no "enum"',
  fits: (slot) => hasType(slot, 'string') && !slot.sure.some((node) => node.values),
}
const TYPED: Home = { name: 'text or a number', fits: (slot) => TEXT.fits(slot) || hasType(slot, 'number', 'integer') }
const CHOICE: Home = { name: 'a single choice', fits: (slot) => SINGLE.fits(slot) && hasChoices(slot) }
const FILES: Home = {
  name: 'a string, or a list of strings',
  fits: (slot) => TEXT.fits(slot) || (LIST.fits(slot) && slot.rows.every(TEXT.fits)),
}

const homes = (home: Home, names: string) => names.split(' ').map((name) => [name, home] as const)

/** Every option that the page reads, as `ui:name` or inside `ui:options`. */
const OPTIONS = new Map([
  ...homes(ANY, 'widget title description help readonly disabled'),
  ...homes(GROUP, 'order'),
  ...homes(LIST, 'addable removable orderable'),
  ...homes(SINGLE, 'placeholder autocomplete'),
  ...homes(TYPED, 'inputType'),
  ...homes(TEXT, 'rows'),
  ...homes({ name: 'choices', fits: (slot) => hasChoices(slot) || isListOfChoices(slot) }, 'enumNames'),
])

/** The known widgets that are not here have no counterpart on the page. */
const WIDGETS = new Map([
  ...homes(ANY, 'hidden'),
  ...homes(TYPED, 'text password'),
  ...homes(TEXT, 'textarea email uri tel date datetime date-time alt-date alt-datetime time'),
  ...homes(FILES, 'file files'),
  ...homes(CHOICE, 'radio select'),
  ...homes({ name: 'a list of choices', fits: isListOfChoices }, 'checkboxes'),
  ...homes({ name: '"const": true, since a box left empty cannot be told from a No', fits: isTick }, 'checkbox'),
])

const ADVICE: Record<string, string> = {
  field: 'Only an app that embeds the form can supply a field, or a widget for "ui:widget".',
  emptyValue: 'A blank answer is left out.',
  enumDisabled: 'Take the choices out of "enum", with "if" and "then" where that depends on an answer.',
}

export function optionPointer(ui: JsonObject, at: string, name: string): string {
  return childPointer(at, ...(`ui:${name}` in ui ? [`ui:${name}`] : ['ui:options', name]))
}

/** The widget and the options of one question that have no effect. */
export function* checkUiOptions(
  ui: JsonObject,
  slot: Slot,
  at: string,
  { nearest, options }: LintContext,
): Iterable<FixableFinding> {
  const widget = uiOption(ui, 'widget')
  const hostWidgets = Object.keys(options.widgets ?? {})
  const isKnown = KNOWN_WIDGETS.includes(widget as string)
  const isHosts = hostWidgets.includes(widget as string)
  if (widget !== undefined && !isKnown && !isHosts) {
    const meant = typeof widget === 'string' ? nearest(widget, [...KNOWN_WIDGETS, ...hostWidgets]) : undefined
    const advice = didYouMean(meant, 'Only an app that embeds the form can add a widget.')
    const message = `${quote(widget)} is not a known widget, so the usual one is shown. ${advice}`
    yield lintWarning(optionPointer(ui, at, 'widget'), 'unknown_widget', message, asValue(meant))
  } else if (isKnown && !isHosts) {
    const home = WIDGETS.get(widget as string)
    const reason = home ? `works on ${home.name}` : 'is never drawn'
    const message = `The widget ${quote(widget)} ${reason}, so the usual one is shown here. Remove it.`
    if (!home?.fits(slot)) yield lintWarning(optionPointer(ui, at, 'widget'), 'ignored_option', message)
  }

  const grouped = ui['ui:options']
  if (grouped !== undefined && !isRecord(grouped)) {
    yield lintWarning(
      childPointer(at, 'ui:options'),
      'ignored_option',
      '"ui:options" must be an object, and is ignored.',
    )
  }
  const prefixed = Object.keys(ui).filter((key) => key.startsWith('ui:') && key !== 'ui:options')
  // A host's widget is handed all of "ui:options".
  const written = [
    ...prefixed.map((key) => [key]),
    ...Object.keys(isRecord(grouped) && !isHosts ? grouped : {}).map((key) => ['ui:options', key]),
  ]
  for (const keys of written) {
    const key = keys.at(-1) ?? ''
    const prefix = keys.length === 1 ? 'ui:' : ''
    const name = key.slice(prefix.length)
    const home = OPTIONS.get(name)
    if (home?.fits(slot)) continue
    const meant = home ? undefined : nearest(name, [...OPTIONS.keys(), 'options'])
    const advice = home
      ? `It works on ${home.name}.`
      : ((member(ADVICE, name) as string | undefined) ??
        didYouMean(meant && prefix + meant, 'Remove it unless another tool reads it.'))
    yield lintWarning(
      childPointer(at, ...keys),
      'ignored_option',
      `${quote(key)} is ignored. ${advice}`,
      asKey(meant && prefix + meant),
    )
  }
}
