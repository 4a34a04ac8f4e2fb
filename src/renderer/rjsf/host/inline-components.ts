import type { Field, RegistryFieldsType, RegistryWidgetsType, Widget } from '@rjsf/utils'

/** `memo` and `forwardRef` give objects. */
const isComponent = (value: unknown) =>
  typeof value === 'function' || (typeof value === 'object' && value !== null && '$$typeof' in value)

/** A form as JSON, in which each component that its uiSchema holds has become a name in the registry. */
export function serializeForm(document: object) {
  const widgets: RegistryWidgetsType = {}
  const fields: RegistryFieldsType = {}
  let count = 0
  const source = JSON.stringify(document, (key, value: unknown) => {
    if (!isComponent(value)) return value
    const name = `inline${++count}`
    if (key === 'ui:field' || key === 'field') fields[name] = value as Field
    else if (key === 'ui:widget' || key === 'widget') widgets[name] = value as Widget
    else return undefined
    return name
  })
  return { source, widgets, fields }
}
