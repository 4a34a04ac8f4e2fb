import { useBuilder } from '../builder.ts'
import { selectorFor } from '../model/formula.ts'
import type { Item } from '../model/outline.ts'
import { fullTitleOf } from '../model/sentence.ts'
import { Picker } from './boxes.tsx'

interface QuestionPickerProps {
  label: string
  /** The question that the selector is written on. */
  from: Item
  value: unknown
  fits?(item: Item): boolean
  onChange(selector: string | undefined): void
}

/** A selector, chosen by its question's label. */
export function QuestionPicker({ label, from, value, fits = () => true, onChange }: QuestionPickerProps) {
  const { outline, words, t } = useBuilder()
  const options = [...outline.items.values()]
    .filter((item) => item !== from && !item.body && item.kind !== 'guidance' && fits(item))
    .map((item) => ({ value: selectorFor(item, from), title: fullTitleOf(outline, item, words) }))
  const written = typeof value === 'string' ? value : ''
  // `./name` and `name` are one question at the top of a form.
  const plain = written.replaceAll('[]', '').replace(from.parent?.parent ? '' : /^\.\//, '')
  return (
    <Picker
      label={label}
      value={options.some((option) => option.value === plain) ? plain : written}
      options={[{ value: '', title: t('builder:none') }, ...options]}
      onChange={(selector) => onChange(selector || undefined)}
    />
  )
}
