import { JsonForms } from '@jsonforms/react'
import { vanillaCells, vanillaRenderers } from '@jsonforms/vanilla-renderers'
import { useState } from 'react'
import { generatedSchema, GROUP, groupNames, propertiesOf } from '../generated-form.ts'
import { fields, mount, report } from './mount.ts'

// JSON Forms does not draw `then`. A conditional field is a plain property with a rule in the UI schema.
const schema = generatedSchema(fields)
for (const group of Object.values(schema.properties)) group.properties = propertiesOf(GROUP, (title) => ({ title }))

const scope = (group: string, name: string) => `#/properties/${group}/properties/${name}`
const shownIf = (scope: string) => ({
  effect: 'SHOW',
  condition: { scope, schema: { const: true }, failWhenUndefined: true },
})

const uischema = {
  type: 'VerticalLayout',
  elements: groupNames(fields).map((group) => ({
    type: 'Group',
    label: group,
    elements: GROUP.map(({ name, askedIf }) => ({
      type: 'Control',
      scope: scope(group, name),
      rule: askedIf && shownIf(scope(group, askedIf)),
    })),
  })),
}

// Without its group, a required answer is not reported at its own question.
const emptyGroups = Object.fromEntries(groupNames(fields).map((group) => [group, {}]))

// It has no button of its own.
function Page() {
  const [isChecked, setChecked] = useState(false)
  return (
    <>
      <JsonForms
        schema={schema}
        uischema={uischema}
        data={emptyGroups}
        renderers={vanillaRenderers}
        cells={vanillaCells}
        validationMode={isChecked ? 'ValidateAndShow' : 'ValidateAndHide'}
        onChange={({ data }) => report(data)}
      />
      <button id="continue" onClick={() => setChecked(true)}>
        بەردەوامبە
      </button>
    </>
  )
}

mount(<Page />)
