import { useBuilder, useSetting } from '../builder.ts'
import { CheckBox, NumberBox, Picker, TextBox } from '../fields/boxes.tsx'
import { valueTitle } from '../fields/option-titles.ts'
import { limitsOf, type Limit } from '../model/leftovers.ts'
import type { Item } from '../model/outline.ts'
import { keywordOf } from '../model/settings.ts'

/** JSON Schema's own limits on a question. */
export function LimitFields({ item }: { item: Item }) {
  const { outline, t } = useBuilder()
  const [type, setType] = useSetting(keywordOf(outline, item, 'type'))
  const limits = limitsOf(item.kind)
  if (limits.length === 0) return null
  return (
    <div className="studio-row">
      {limits.map((limit) => (
        <LimitField key={limit} item={item} limit={limit} />
      ))}
      {item.kind === 'number' && (type === 'number' || type === 'integer') && (
        <CheckBox
          label={t('builder:wholeNumbers')}
          checked={type === 'integer'}
          onChange={(isWhole) => setType(isWhole ? 'integer' : 'number')}
        />
      )}
    </div>
  )
}

function LimitField({ item, limit }: { item: Item; limit: Limit }) {
  const { outline, t } = useBuilder()
  const [value, write] = useSetting(keywordOf(outline, item, limit))
  const label = t(`builder:limit.${limit}`)
  switch (limit) {
    case 'const':
      return <CheckBox label={label} checked={value === true} onChange={(checked) => write(checked || undefined)} />
    case 'pattern':
      return (
        <TextBox
          label={label}
          value={typeof value === 'string' ? value : ''}
          onChange={(text) => write(text || undefined)}
        />
      )
    case 'format': {
      if (item.kind === 'date' && value === undefined) return null
      const formats = item.kind === 'date' ? ['date', 'time', 'date-time'] : [undefined, 'email', 'uri']
      const options = formats.map((format) => ({
        value: format,
        title: format ? valueTitle(t, format) : t('builder:anyText'),
      }))
      return <Picker label={label} value={value} options={options} onChange={write} />
    }
    default:
      return (
        <NumberBox label={label} isCount={limit !== 'minimum' && limit !== 'maximum'} value={value} onChange={write} />
      )
  }
}
