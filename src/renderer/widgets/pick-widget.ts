import type { RegistryWidgetsType } from '@rjsf/utils'
import type { Kind } from '../../core/questions/question.ts'
import { uiOption } from '../../core/questions/ui-schema.ts'
import type { View } from '../session/view.ts'
import type { WIDGETS } from './widgets.ts'

const MOST_RADIOS = 7

const BY_KIND: Record<Kind, keyof typeof WIDGETS | undefined> = {
  text: 'DaxwazText',
  number: 'DaxwazText',
  time: 'DaxwazText',
  date: 'DaxwazDate',
  datetime: 'DaxwazDate',
  choice: 'DaxwazRadios',
  choices: 'DaxwazCheckboxes',
  tick: 'DaxwazTick',
  file: 'DaxwazFile',
  files: 'DaxwazFile',
  note: 'DaxwazNote',
  group: undefined,
  list: undefined,
}

/** The widget that draws a question. Groups and lists have none. */
export function pickWidget(
  { question, link }: View,
  registered: RegistryWidgetsType,
): { widget?: string; isFieldset: boolean } {
  const usual = BY_KIND[question.kind]
  const wanted = uiOption(question.ui, 'widget')
  if (usual && typeof wanted === 'string' && Object.hasOwn(registered, wanted) && !wanted.startsWith('Daxwaz')) {
    return { widget: wanted, isFieldset: false }
  }
  const count = (link?.choices ?? question.spec.choices)?.length ?? 0
  const isList =
    usual === 'DaxwazRadios' && count > 0 && wanted !== 'radio' && (wanted === 'select' || count > MOST_RADIOS)
  if (isList) return { widget: 'DaxwazSelect', isFieldset: false }
  return { widget: usual, isFieldset: !usual || /Date|Radios|Checkboxes/.test(usual) }
}
