import { useBuilder } from '../builder.ts'
import { Action, Group, NumberBox, Picker, TextBox } from '../fields/boxes.tsx'
import { askingOf, setCondition, subjectsFor } from '../model/branch.ts'
import type { Condition, Test } from '../model/condition.ts'
import { isNumber, type Item } from '../model/outline.ts'
import {
  answersOf,
  firstTest,
  fullTitleOf,
  operatorsFor,
  sentenceOf,
  takesValue,
  withAnotherTest,
} from '../model/sentence.ts'
import { SourceCard } from './source-card.tsx'

/** When a question is asked, as a sentence whose parts are lists to choose from. */
export function ConditionEditor({ item }: { item: Item }) {
  const { outline, act, words, t } = useBuilder()
  const asking = askingOf(outline, item)
  if (asking.when === 'elsewhere') {
    return (
      <Group title={t('builder:when')}>
        <SourceCard text={t('builder:card.condition')} pointer={asking.pointer} />
      </Group>
    )
  }
  const condition: Condition = asking.when === 'condition' ? asking.condition : { match: 'all', tests: [] }
  const { match, tests } = condition
  const subjects = subjectsFor(outline, item)
  const write = (changed: Partial<Condition>, subject?: string) =>
    act(setCondition(outline, item, { ...condition, ...changed }), { subject })
  const extended = withAnotherTest(outline, item, subjects, condition, words)
  return (
    <Group title={t('builder:when')}>
      <p className="studio-sentence">
        {tests.length > 0 ? sentenceOf(outline, condition, words) : t('builder:always')}
      </p>
      {tests.length > 1 && (
        <Picker
          label={t('builder:match')}
          isBare
          value={match}
          options={(['all', 'any'] as const).map((value) => ({ value, title: t(`builder:match.${value}`) }))}
          onChange={(value) => write({ match: value })}
        />
      )}
      {tests.map((test, index) => (
        <TestRow
          key={index}
          name={t('builder:test', { number: index + 1 })}
          test={test}
          subjects={subjects}
          onChange={(changed, isTyped) =>
            write({ tests: tests.with(index, changed) }, isTyped ? `${item.id} test ${index}` : undefined)
          }
          onRemove={() => write({ tests: tests.toSpliced(index, 1) })}
        />
      ))}
      {extended && <Action onClick={() => write(extended)}>{t('builder:addTest')}</Action>}
    </Group>
  )
}

interface TestRowProps {
  name: string
  test: Test
  subjects: Item[]
  onChange(test: Test, isTyped?: boolean): void
  onRemove(): void
}

function TestRow({ name, test, subjects, onChange, onRemove }: TestRowProps) {
  const { outline, words, t } = useBuilder()
  const { subject, operator, value = firstTest(outline, subject, words).value } = test
  const answers = answersOf(outline, subject, words)
  const type = (typed: unknown) => typed !== undefined && onChange({ ...test, value: typed }, true)
  const box = { isBare: true, label: t('builder:answer') }
  return (
    <div className="studio-row" role="group" aria-label={name}>
      <Picker
        isBare
        label={t('builder:question')}
        value={subject}
        options={[...new Set([...subjects, subject])].map((other) => ({
          value: other,
          title: fullTitleOf(outline, other, words),
        }))}
        onChange={(other) => onChange(firstTest(outline, other, words))}
      />
      <Picker
        isBare
        label={t('builder:operator')}
        value={operator}
        options={[...new Set([...operatorsFor(outline, subject), operator])].map((one) => ({
          value: one,
          title: t(`builder:operator.${one}`),
        }))}
        onChange={(other) => onChange({ subject, operator: other, value })}
      />
      {takesValue(operator) &&
        (answers.length > 0 ? (
          <Picker
            {...box}
            value={value}
            options={answers}
            onChange={(picked) => onChange({ ...test, value: picked })}
          />
        ) : isNumber(subject) ? (
          <NumberBox {...box} isNeeded value={value} onChange={type} />
        ) : (
          <TextBox {...box} dir="auto" value={String(value)} onChange={type} />
        ))}
      <Action about={name} onClick={onRemove}>
        {t('remove')}
      </Action>
    </div>
  )
}
