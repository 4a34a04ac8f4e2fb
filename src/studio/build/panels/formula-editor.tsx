import { useState } from 'react'
import { useBuilder, useSetting } from '../builder.ts'
import { CheckBox, Group, NumberBox, Picker } from '../fields/boxes.tsx'
import { ExpressionBox } from '../fields/expression-box.tsx'
import { valueTitle } from '../fields/option-titles.ts'
import { operandsFor, OPERATIONS, readFormula, writeFormula, type Formula } from '../model/formula.ts'
import type { Item } from '../model/outline.ts'
import { fullTitleOf } from '../model/sentence.ts'
import { directiveOf, keywordOf } from '../model/settings.ts'

type Way = Formula['operation'] | 'written'

/** How a computed answer is worked out: from ticked questions, or by an expression. */
export function FormulaEditor({ item }: { item: Item }) {
  const { outline, words, t } = useBuilder()
  const [value, write] = useSetting(directiveOf(outline, item, '__compute'))
  const [type, setType] = useSetting(keywordOf(outline, item, 'type'))
  // With nothing ticked yet, the file does not say which way was chosen.
  const [chosen, setChosen] = useState<Way>()
  const source = typeof value === 'string' ? value : ''
  const read = chosen === 'written' ? undefined : readFormula(outline, item, source)
  const formula = read && source === '0' && chosen && chosen !== 'written' ? { ...read, operation: chosen } : read

  function choose(way: Way) {
    setChosen(way)
    if (way === 'written') return
    const fitting = operandsFor(outline, item, way)
    write(
      writeFormula({ operation: way, operands: formula?.operands.filter((one) => fitting.includes(one)) ?? [] }, item),
    )
  }
  const ways = [...OPERATIONS, 'written' as const].map((way) => ({ value: way, title: t(`builder:formula.${way}`) }))
  return (
    <Group title={t('builder:formula')}>
      <Picker<Way>
        isBare
        label={t('builder:formula')}
        value={formula?.operation ?? 'written'}
        options={ways}
        onChange={choose}
      />
      {formula ? (
        <Operands
          item={item}
          formula={formula}
          onChange={(changed) => write(writeFormula({ ...formula, ...changed }, item))}
        />
      ) : (
        <div className="studio-stack" onFocus={() => setChosen('written')}>
          <ExpressionBox label={t('builder:formula.written')} item={item} value={source} onChange={write} />
          <Picker
            label={t('builder:formula.result')}
            value={type}
            options={['number', 'boolean', 'string'].map((one) => ({ value: one, title: valueTitle(words.t, one) }))}
            onChange={setType}
          />
        </div>
      )}
    </Group>
  )
}

function Operands({
  item,
  formula,
  onChange,
}: {
  item: Item
  formula: Formula
  onChange(changed: Partial<Formula>): void
}) {
  const { outline, words, t } = useBuilder()
  const { operation, operands, factor } = formula
  const candidates = operandsFor(outline, item, operation)
  const tick = (other: Item) => (operation === 'age' ? [other] : [...operands, other])
  return (
    <>
      {candidates.length === 0 && <small>{t('builder:formula.nothing')}</small>}
      {candidates.map((other) => (
        <CheckBox
          key={other.id}
          label={fullTitleOf(outline, other, words)}
          checked={operands.includes(other)}
          onChange={(checked) =>
            onChange({ operands: checked ? tick(other) : operands.filter((one) => one !== other) })
          }
        />
      ))}
      {operation === 'product' && (
        <NumberBox
          label={t('builder:formula.factor')}
          value={factor}
          onChange={(number) => onChange({ factor: number })}
        />
      )}
    </>
  )
}
