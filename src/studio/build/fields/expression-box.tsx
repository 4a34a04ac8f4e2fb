import { useBuilder } from '../builder.ts'
import { nameFor } from '../model/formula.ts'
import type { Item } from '../model/outline.ts'
import { fullTitleOf } from '../model/sentence.ts'
import { Adder, TextBox } from './boxes.tsx'

interface ExpressionBoxProps {
  label: string
  item: Item
  value: string
  onChange(expression: string): void
}

/** An expression as it is written. Questions are put into it by their labels. */
export function ExpressionBox({ label, item, value, onChange }: ExpressionBoxProps) {
  const { outline, words, t } = useBuilder()
  const options = [...outline.items.values()]
    .filter(({ kind }) => !['form', 'group', 'guidance'].includes(kind))
    .map((other) => ({
      value: other === item ? 'self' : nameFor(other, item),
      title: fullTitleOf(outline, other, words),
    }))
  return (
    <>
      <TextBox
        label={label}
        value={value}
        help={t('builder:help.expression', { example: '\u2066(a + b) * 2 <= 100\u2069' })}
        onChange={onChange}
      />
      <Adder
        label={t('builder:insertQuestion')}
        options={options}
        onAdd={(name) => onChange(`${value} ${name}`.trim())}
      />
    </>
  )
}
