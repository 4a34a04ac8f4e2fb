import { isRecord } from '../../json.ts'
import { usesOf, type LintContext, type Use } from '../../lint/context.ts'
import { findingsWith, quote, type FixableFinding } from '../../lint/finding.ts'
import { describeCycle, findCycles } from '../../lint/outline/cycles.ts'
import { referenceTo } from '../../lint/outline/follow-selector.ts'
import { BUILT_IN_LISTS } from '../../lists/built-in.generated.ts'
import { cellOf, isListName, rowsOf, type ListRow, type Lists } from '../../lists/list.ts'
import { childPointer } from '../../pointer.ts'
import { REQUIRED_LANGUAGES } from '../options.ts'
import { isServiceAddress } from '../validation-api/lint.ts'

export const CODES = ['bad_choices', 'bad_list', 'unknown_list', 'missing_column'] as const
const { lintError, lintWarning } = findingsWith<typeof CODES>()

const filterOf = ({ value }: Use) => Object.entries(isRecord(value) && isRecord(value.filter) ? value.filter : {})

export function* checkChoices({ root, slots, options }: LintContext): Iterable<FixableFinding> {
  const uses = usesOf(slots, '__choices')
  for (const use of uses) yield* checkSource(use, options.lists)
  const references = uses.flatMap((use) =>
    filterOf(use).flatMap(
      ([column, text]) => referenceTo(text, use.slot, childPointer(use.pointer, 'filter', column), root) ?? [],
    ),
  )
  for (const { text, pointer, found } of references) {
    if (found.length > 0 && found.every(({ types }) => types.size === 1 && types.has('object')))
      yield lintError(pointer, 'bad_selector', `${quote(text)} names a group. Name a question in it.`)
  }
  for (const cycle of findCycles(references)) {
    const message = `The filters go round in a circle (${describeCycle(cycle)}), so there are never any choices. Remove one.`
    yield lintError(cycle.closing.pointer, 'selector_cycle', message)
  }
}

/** Without `lists`, nothing is known of the files beside the form. */
function* checkSource(use: Use, lists: Lists | undefined): Iterable<FixableFinding> {
  const { value, pointer, slot } = use
  if (!isRecord(value)) return
  const { list, api } = value
  if ((list === undefined) === (api === undefined))
    yield lintError(pointer, 'bad_choices', 'Give either "list" or "api", to say where the choices come from.')
  if (slot.carriers('__enumFrom').length > 0)
    yield lintError(pointer, 'bad_choices', 'The choices cannot come from __enumFrom as well. Remove one of the two.')
  if (typeof api === 'string' && !isServiceAddress(api)) {
    const message = `${quote(api)} cannot be called. Write an http or https URL, or a path such as "/my-vehicles".`
    yield lintError(childPointer(pointer, 'api'), 'bad_url', message)
  }
  if (typeof list !== 'string') return

  const rows = rowsOf({ ...BUILT_IN_LISTS, ...lists }, { list })
  if (rows) yield* checkRows(use, list, rows)
  else if (!isListName(list)) {
    const message = `${quote(list)} cannot name a list. Write the name of a file in the folder "lists", without its extension.`
    yield lintError(childPointer(pointer, 'list'), 'unknown_list', message)
  } else if (lists) {
    const message = `There is no list ${quote(list)} that can be read. Save it as lists/${list}.csv or .xlsx in the forms folder.`
    yield lintError(childPointer(pointer, 'list'), 'unknown_list', message)
  }
}

function* checkRows(use: Use, name: string, rows: readonly ListRow[]): Iterable<FixableFinding> {
  const { pointer, slot } = use
  const lacks = (column: string) => rows.length > 0 && rows.every((row) => cellOf(row, column) === '')
  for (const [column] of filterOf(use).filter(([wanted]) => lacks(wanted))) {
    const message = `The list ${quote(name)} has no column ${quote(column)} to filter by. Add it to the header row, and fill it in.`
    yield lintError(childPointer(pointer, 'filter', column), 'missing_column', message)
  }
  for (const [column] of filterOf(use)) {
    const spellings = findTwoSpellings(rows.map((row) => cellOf(row, column)))
    if (!spellings) continue
    const message = `The column ${quote(column)} of the list ${quote(name)} has both ${spellings.map((text) => quote(text)).join(' and ')}, and an answer matches only one. Spell them as the answer is stored.`
    yield lintWarning(childPointer(pointer, 'filter', column), 'bad_list', message)
  }
  for (const language of REQUIRED_LANGUAGES.filter(lacks)) {
    const message = `The list ${quote(name)} has no column ${quote(language)}, so its choices are shown in another language. Add it to the header row.`
    yield lintWarning(childPointer(pointer, 'list'), 'missing_column', message)
  }
  const takesText = [slot, ...slot.rows].some(({ types }) => types.has('string'))
  const values = takesText ? [] : rows.map((row) => cellOf(row, 'value'))
  const misfit = values.find((text) => String(Number(text)) !== text)
  if (misfit !== undefined) {
    const message = `The value ${quote(misfit)} of the list ${quote(name)} cannot be stored as a number. Make the question a string.`
    yield lintError(childPointer(pointer, 'list'), 'bad_choices', message)
  }
}

/** Two cells that differ only as a spreadsheet or a keyboard would make them: in case, width or a final full stop. */
function findTwoSpellings(cells: string[]): [string, string] | undefined {
  const seen = new Map<string, string>()
  for (const cell of new Set(cells)) {
    const folded = cell.normalize('NFKC').toLowerCase().replace(/\.$/, '')
    const earlier = seen.get(folded)
    if (earlier !== undefined) return [earlier, cell]
    seen.set(folded, cell)
  }
  return undefined
}
