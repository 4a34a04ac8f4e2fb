import { Text } from '../language/text.tsx'
import { Verbatim } from '../language/verbatim.tsx'
import type { ChoiceOption } from './choice-options.ts'

export const choiceText = ({ label, labels, isVerbatim }: Pick<ChoiceOption, 'label' | 'labels' | 'isVerbatim'>) =>
  isVerbatim ? <Verbatim text={label} /> : <Text labels={labels} />
