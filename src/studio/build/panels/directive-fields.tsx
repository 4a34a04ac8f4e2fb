import { DIRECTIVE_DEFINITIONS, valueAt } from '../../../core/tooling.ts'
import { useBuilder } from '../builder.ts'
import { OptionField } from '../fields/option-field.tsx'
import { describeOption, optionKey } from '../fields/option-titles.ts'
import { OptionalFields } from '../fields/optional-fields.tsx'
import type { Kind } from '../model/kinds.ts'
import type { Item } from '../model/outline.ts'
import { directiveOf } from '../model/settings.ts'

/** These have controls of their own, or are what makes a kind of question. */
const ELSEWHERE = ['__labels', '__enumLabels', '__enumHints', '__steps', '__compute', '__isUpload']

/** The kinds for which a directive is shown from the start. */
const USUAL: Record<string, Kind[]> = {
  __guidance: ['guidance'],
  __maxWords: ['text'],
  __timeliness: ['date'],
  __upload: ['file', 'files'],
}

const ANSWERED: Kind[] = ['text', 'number', 'phone', 'date', 'yesNo', 'choice', 'choices']

/** The kinds that a directive is offered for, where its definition allows more than would make sense. */
const OFFERED: Record<string, Kind[]> = {
  __timeliness: [],
  __upload: [],
  __renamedFrom: [],
  __input: ['text'],
  __maxWords: [],
  __exclusive: ['choices'],
  __choices: ['text', 'number'],
  __enumFrom: ['text', 'number'],
  __messages: [...ANSWERED, 'file', 'files', 'list', 'group', 'computed'],
  __prefill: ANSWERED,
  __validationApi: ANSWERED,
}

/** A control for each directive that is written on a question, or could be. */
export function DirectiveFields({ item }: { item: Item }) {
  const { outline, t } = useBuilder()
  const fields = [...DIRECTIVE_DEFINITIONS].flatMap(([name, { schema, rootOnly, worksOn }]) => {
    const setting = directiveOf(outline, item, name)
    const isUsual = USUAL[name]?.includes(item.kind) === true
    const fits =
      (rootOnly ? !item.parent : (worksOn?.test(item.slot) ?? true)) && (OFFERED[name]?.includes(item.kind) ?? true)
    const isWritten = valueAt(outline.document, setting.pointer) !== undefined
    if (ELSEWHERE.includes(name) || !(isUsual || fits || isWritten)) return []
    const control = <OptionField item={item} directive={name} path={[]} shape={schema} setting={setting} />
    return { name, setting, isUsual, control, title: describeOption(t, optionKey(name, [])).title }
  })
  const hintFirst = fields.toSorted((a, b) => Number(b.name === '__hints') - Number(a.name === '__hints'))
  return <OptionalFields fields={hintFirst} label={t('builder:moreSettings')} />
}
