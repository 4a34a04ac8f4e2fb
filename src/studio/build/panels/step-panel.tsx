import { DIRECTIVES } from '../../../core/tooling.ts'
import { useBuilder } from '../builder.ts'
import { LabelsField } from '../fields/labels-field.tsx'
import { OptionField } from '../fields/option-field.tsx'
import { OptionalFields } from '../fields/optional-fields.tsx'
import type { Step } from '../model/outline.ts'
import { titleOfStep } from '../model/sentence.ts'
import { settingIn } from '../model/settings.ts'
import { removeStep } from '../model/steps.ts'
import { PanelHead } from './panel-head.tsx'

export function StepPanel({ step, isNew }: { step: Step; isNew: boolean }) {
  const { outline, act, words, t } = useBuilder()
  const setting = settingIn(step.pointer, '__guidance')
  const control = (
    <OptionField
      item={outline.root}
      directive="__guidance"
      path={[]}
      shape={DIRECTIVES.__guidance ?? {}}
      setting={setting}
    />
  )
  const remove = () =>
    act(removeStep(outline, step), { select: { id: '', focus: 'outline' }, notice: t('builder:stepRemoved') })
  return (
    <>
      <PanelHead entry={step} title={titleOfStep(outline, step, words)} onRemove={remove} />
      {step.children.length === 0 && <p className="studio-card">{t('builder:empty')}</p>}
      <LabelsField title={t('builder:title')} setting={settingIn(step.pointer, '__labels')} takesFocus={isNew} />
      <OptionalFields
        label={t('builder:moreSettings')}
        fields={[{ name: '__guidance', title: t('builder:option.guidance'), setting, isUsual: false, control }]}
      />
    </>
  )
}
