// The control for a directive, or for an option inside one, worked out from its definition.
import { useState } from 'react'
import {
  alternatives,
  DIRECTIVE_DEFINITIONS,
  expand,
  isRecord,
  LABELS,
  listOf,
  MESSAGE,
  SELECTOR,
  shapeFor,
  stringsOf,
  type OptionPath,
  type OptionSchema,
} from '../../../core/tooling.ts'
import { insert, set } from '../../../authoring/edits/edit.ts'
import { useBuilder, useSetting } from '../builder.ts'
import { usualErrorsOf } from '../model/leftovers.ts'
import type { Item } from '../model/outline.ts'
import { answersOf } from '../model/sentence.ts'
import { change, within, type Setting } from '../model/settings.ts'
import { SourceCard } from '../panels/source-card.tsx'
import { BoundField } from './bound-field.tsx'
import { Action, Adder, CheckBox, Group, NumberBox, Picker, TextBox } from './boxes.tsx'
import { ExpressionBox } from './expression-box.tsx'
import { LabelsField } from './labels-field.tsx'
import { describeOption, optionKey, valueTitle } from './option-titles.ts'
import { OptionalFields } from './optional-fields.tsx'
import { QuestionPicker } from './question-picker.tsx'

const BOUND = '#/definitions/bound'
const MEGABYTE = 1_000_000
/** Of a directive with many options, those that are shown from the start, in their order. */
const USUAL = ['timeliness.on_or_after', 'timeliness.on_or_before', 'upload.accept', 'upload.maxBytes']
const FEW = 3

interface OptionProps {
  item: Item
  directive: string
  path: OptionPath
  shape: OptionSchema
  setting: Setting
  title?: string
}

type Titled = OptionProps & { title: string }

export function OptionField(props: OptionProps) {
  const { item, directive, path, setting } = props
  const { t } = useBuilder()
  const [value, write] = useSetting(setting)
  const key = optionKey(directive, path)
  const { $ref, description } = expand(props.shape)
  const { title: usualTitle, help } = describeOption(t, key, description)
  const title = props.title ?? usualTitle
  if ($ref === LABELS || $ref === MESSAGE)
    return <LabelsField title={title} setting={setting} isLong={/^(hints|pages|guidance)/.test(key)} />
  if ($ref === BOUND) return <BoundField title={title} item={item} setting={setting} />

  const shape = value === undefined ? alternatives(props.shape)[0] : shapeFor(props.shape, value)
  const inner = { ...props, title, shape: shape ?? {} }
  if (shape?.type === 'object') return shape.properties ? <ObjectField {...inner} /> : <MapField {...inner} />
  if (shape?.type === 'array') return <ListField {...inner} />
  if (shape?.type === 'boolean')
    return <CheckBox label={title} checked={value === true} onChange={(checked) => write(checked || undefined)} />
  if (key === 'upload.maxBytes') {
    const megabytes = typeof value === 'number' ? value / MEGABYTE : undefined
    return <NumberBox label={title} value={megabytes} onChange={(size) => write(size && Math.round(size * MEGABYTE))} />
  }
  if (shape?.type === 'integer') return <NumberBox isCount label={title} help={help} value={value} onChange={write} />
  if (!shape || (value !== undefined && typeof value !== 'string'))
    return <SourceCard text={title} pointer={setting.pointer} />

  // An entry of a list stays while it is empty, or its box would go.
  const writeText = (text?: string) => write(text || (setting.pointer === setting.floor ? '' : undefined))
  const text = value ?? ''
  if (shape.$ref === SELECTOR || key === 'rules.at')
    return <QuestionPicker label={title} from={item} value={text} onChange={writeText} />
  if (DIRECTIVE_DEFINITIONS.get(directive)?.isExpression?.(path))
    return <ExpressionBox label={title} item={item} value={text} onChange={writeText} />
  if (shape.enum) {
    const options = ['', ...shape.enum].map((one) => ({
      value: one,
      title: one ? valueTitle(t, one) : t('builder:usual'),
    }))
    return <Picker label={title} help={help} value={text} options={options} onChange={writeText} />
  }
  const isDay = /^(open\.|timeliness\.except)/.test(key) && /^(\d{4}-\d\d-\d\d)?$/.test(text)
  return (
    <TextBox
      label={title}
      help={help}
      type={isDay ? 'date' : 'text'}
      examples={shape.examples?.map((one) => ({ value: one, title: valueTitle(t, one) }))}
      value={text}
      onChange={writeText}
    />
  )
}

function ObjectField({ title, shape, ...props }: Titled) {
  const { t } = useBuilder()
  const rank = (name: string) => USUAL.indexOf(optionKey(props.directive, [...props.path, name]))
  const options = Object.entries(shape.properties ?? {}).sort(([a], [b]) => rank(a) - rank(b))
  const fields = options.map(([name, inner]) => {
    const [path, setting] = [[...props.path, name], within(props.setting, name)]
    const key = optionKey(props.directive, path)
    return {
      name,
      setting,
      title: describeOption(t, key).title,
      isUsual: options.length <= FEW || USUAL.includes(key) || shape.required?.includes(name) === true,
      control: <OptionField {...props} path={path} shape={inner} setting={setting} />,
    }
  })
  return (
    <Group title={title}>
      <OptionalFields fields={fields} label={t('builder:moreOptions')} />
    </Group>
  )
}

const blankOf = (shape: OptionSchema | undefined) => (shape && alternatives(shape)[0]?.type === 'object' ? {} : '')

/** One entry of a list or a map, with the button that removes it. */
function Entry({ name, ...props }: Titled & { name: string | number }) {
  const { outline, act, t } = useBuilder()
  const setting = within(props.setting, name)
  return (
    <div className="studio-entry">
      <div className="studio-stack">
        <OptionField {...props} path={[...props.path, name]} setting={{ ...setting, floor: setting.pointer }} />
      </div>
      <Action about={props.title} onClick={() => act(change(outline, setting, undefined))}>
        {t('remove')}
      </Action>
    </div>
  )
}

/** Boxes to tick where the possible entries are known, and otherwise a control for each entry. */
function ListField({ title, shape, ...props }: Titled) {
  const { item, directive, path, setting } = props
  const { outline, act, words, t } = useBuilder()
  const [value] = useSetting(setting)
  const entries = listOf(value)
  const { items = {}, maxItems = Infinity } = shape
  const suggested = DIRECTIVE_DEFINITIONS.get(directive)?.suggestValues?.([...path, 0], {
    root: outline.root.slot,
    here: item.slot,
  })
  const isRange = optionKey(directive, path) === 'timeliness.between'
  const titleAt = (index: number) =>
    isRange ? t(index === 0 ? 'builder:option.from' : 'builder:option.to') : `${title} ${index + 1}`
  const known = items.enum ?? suggested ?? items.examples
  if (known) {
    const titleFor = (one: string) =>
      (suggested && answersOf(outline, item, words).find((answer) => answer.value === one)?.title) ?? valueTitle(t, one)
    const untick = (one: string) => change(outline, within(setting, entries.indexOf(one)), undefined)
    return (
      <Group title={title}>
        <div className="studio-row">
          {[...new Set([...known, ...stringsOf(value)])].map((one) => (
            <CheckBox
              key={one}
              label={titleFor(one)}
              checked={entries.includes(one)}
              onChange={(checked) => act(checked ? [insert(setting.pointer, one)] : untick(one))}
            />
          ))}
        </div>
      </Group>
    )
  }
  return (
    <Group title={title}>
      {entries.map((_, index) => (
        <Entry {...props} key={index} name={index} shape={items} title={titleAt(index)} />
      ))}
      {entries.length < maxItems && (
        <Action about={title} onClick={() => act([insert(setting.pointer, blankOf(items))])}>
          {t('builder:add')}
        </Action>
      )}
    </Group>
  )
}

/** An object whose keys the author chooses, such as the error codes of `__messages`. */
function MapField({ title, shape, ...props }: Titled) {
  const { item, directive, path, setting } = props
  const { outline, act, t } = useBuilder()
  const [value] = useSetting(setting)
  const [typed, setTyped] = useState('')
  const names = Object.keys(isRecord(value) ? value : {})
  const inner = shape.additionalProperties || {}
  const suggested =
    directive === '__messages'
      ? usualErrorsOf(item.kind)
      : DIRECTIVE_DEFINITIONS.get(directive)?.suggestKeys?.(path, { root: outline.root.slot, here: item.slot })

  function add(name: string) {
    if (name !== '' && !names.includes(name)) act([set(within(setting, name).pointer, blankOf(inner))])
    setTyped('')
  }
  return (
    <Group title={title}>
      {names.map((name) => (
        <Entry {...props} key={name} name={name} shape={inner} title={suggested ? valueTitle(t, name) : name} />
      ))}
      {suggested ? (
        <Adder
          label={t('builder:entry')}
          options={suggested
            .filter((name) => !names.includes(name))
            .map((name) => ({ value: name, title: valueTitle(t, name) }))}
          onAdd={add}
        />
      ) : (
        <div className="studio-row">
          <TextBox label={t('builder:entry')} value={typed} onChange={setTyped} />
          <Action about={title} onClick={() => add(typed.trim())}>
            {t('builder:add')}
          </Action>
        </div>
      )}
    </Group>
  )
}
