import { readableName, readLabels, type Labels } from '../../core/runtime.ts'
import { Text } from '../../renderer/language/text.tsx'

interface Named {
  id: string
  labels: Labels | undefined
}

/** A form with no title goes by its id. */
export const labelsOf = ({ id, labels }: Named) => readLabels(labels) ?? readLabels(readableName(id))

export function FormName({ form }: { form: Named }) {
  return <Text labels={labelsOf(form)} />
}
