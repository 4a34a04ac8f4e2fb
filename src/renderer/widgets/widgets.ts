import { CheckboxesWidget, RadiosWidget, TickWidget } from './choice-widgets.tsx'
import { DateWidget } from './date-widget.tsx'
import { FileWidget } from './file-widget.tsx'
import { SelectWidget } from './select-widget.tsx'
import { TextWidget } from './text-widget.tsx'

/** The names are what `pickWidget` answers with. A host's widget of the same name takes the place of ours. */
export const WIDGETS = {
  DaxwazText: TextWidget,
  DaxwazDate: DateWidget,
  DaxwazRadios: RadiosWidget,
  DaxwazSelect: SelectWidget,
  DaxwazCheckboxes: CheckboxesWidget,
  DaxwazTick: TickWidget,
  DaxwazFile: FileWidget,
  DaxwazNote: () => null,
}
