import { useState } from 'react'
import { useBuilder, useSetting } from '../builder.ts'
import { readBound, UNITS, writeBound, type Bound } from '../model/bound.ts'
import type { Item } from '../model/outline.ts'
import type { Setting } from '../model/settings.ts'
import { LineLink } from '../panels/source-card.tsx'
import { Group, NumberBox, Picker, TextBox } from './boxes.tsx'
import { QuestionPicker } from './question-picker.tsx'

const STARTS = {
  none: undefined,
  today: { from: 'today', amount: 0, unit: 'day' },
  date: { from: 'date', date: '' },
  answer: { from: 'answer', field: '', amount: 0, unit: 'day' },
  text: { from: 'text', text: '' },
} satisfies Record<string, Bound | undefined>

type Start = keyof typeof STARTS

/** A limit on a date: "today, 30 days later", a fixed day, or another answer. */
export function BoundField({ title, item, setting }: { title: string; item: Item; setting: Setting }) {
  const { t } = useBuilder()
  const [value, write] = useSetting(setting)
  // What is half chosen, such as weeks before there is a number of them, has no spelling in the file.
  const [chosen, setChosen] = useState<{ bound: Bound; isEarlier: boolean }>()
  const isCurrent = chosen && JSON.stringify(writeBound(chosen.bound)) === JSON.stringify(value)
  const bound = isCurrent ? chosen.bound : readBound(value)
  const isEarlier = isCurrent ? chosen.isEarlier : bound !== undefined && 'amount' in bound && bound.amount < 0
  if (value !== undefined && !bound)
    return (
      <Group title={title}>
        <LineLink pointer={setting.pointer} />
      </Group>
    )

  function change(next: Bound | undefined, earlier = isEarlier) {
    const signed = next && 'amount' in next ? { ...next, amount: Math.abs(next.amount) * (earlier ? -1 : 1) } : next
    setChosen(signed && { bound: signed, isEarlier: earlier })
    write(signed && writeBound(signed))
  }
  return (
    <Group title={title}>
      <div className="studio-row">
        <Picker<Start>
          isBare
          label={t('builder:bound')}
          value={bound?.from ?? 'none'}
          options={(Object.keys(STARTS) as Start[]).map((start) => ({
            value: start,
            title: t(`builder:bound.${start}`),
          }))}
          onChange={(start) => change(STARTS[start])}
        />
        {bound?.from === 'date' && (
          <TextBox
            isBare
            type="date"
            label={t('builder:bound.date')}
            value={bound.date}
            onChange={(date) => change({ ...bound, date })}
          />
        )}
        {bound?.from === 'text' && (
          <TextBox
            isBare
            label={t('builder:bound.text')}
            examples={['now', '09:00'].map((text) => ({ value: text, title: text }))}
            value={bound.text}
            onChange={(text) => change({ ...bound, text })}
          />
        )}
        {bound?.from === 'answer' && (
          <QuestionPicker
            label={t('builder:question')}
            from={item}
            value={bound.field}
            fits={({ kind }) => kind === 'date'}
            onChange={(field = '') => change({ ...bound, field })}
          />
        )}
        {bound && 'amount' in bound && (
          <>
            <Picker
              isBare
              label={t('builder:bound.direction')}
              value={isEarlier}
              options={[false, true].map((earlier) => ({
                value: earlier,
                title: t(earlier ? 'builder:bound.minus' : 'builder:bound.plus'),
              }))}
              onChange={(earlier) => change(bound, earlier)}
            />
            <NumberBox
              isBare
              isCount
              isNeeded
              label={t('builder:bound.amount')}
              value={Math.abs(bound.amount)}
              onChange={(amount = 0) => change({ ...bound, amount })}
            />
            <Picker
              isBare
              label={t('builder:bound.unit')}
              value={bound.unit}
              options={UNITS.map((unit) => ({ value: unit, title: t(`builder:unit.${unit}`) }))}
              onChange={(unit) => change({ ...bound, unit })}
            />
          </>
        )}
      </div>
    </Group>
  )
}
