import { Model } from 'survey-core'
import 'survey-core/survey-core.fontless.css'
import { Survey } from 'survey-react-ui'
import { CHOICES, GROUP, groupNames } from '../generated-form.ts'
import { fields, mount, report } from './mount.ts'

const TYPES = {
  text: { type: 'text' },
  integer: { type: 'text', inputType: 'number', min: 0 },
  choice: { type: 'dropdown', choices: CHOICES },
  date: { type: 'text', inputType: 'date' },
  boolean: { type: 'boolean' },
}

const survey = new Model({
  elements: groupNames(fields).map((group) => ({
    type: 'panel',
    name: group,
    title: group,
    elements: GROUP.map(({ name, kind, title, required, askedIf }) => ({
      ...TYPES[kind],
      name: `${group}_${name}`,
      title,
      isRequired: required,
      visibleIf: askedIf && `{${group}_${askedIf}} = true`,
    })),
  })),
})
survey.onValueChanged.add(() => report(survey.data))

mount(<Survey model={survey} />)
