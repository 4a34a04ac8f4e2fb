import type { FieldProps, RegistryFieldsType, RegistryWidgetsType, TemplatesType } from '@rjsf/utils'
import { createContext } from 'react'
import type { Question } from '../../core/runtime.ts'
import type { LabelStyle } from '../fields/field-context.ts'
import type { WidgetDefinition } from '../widgets/definition.ts'

/** What draws a question, by names in the registry. */
export interface Drawing {
  field: string
  widget?: string
  labelStyle: LabelStyle
}

/** What a host adds to RJSF's registry. A citizen's page has none, and does not download the code that makes one. */
export interface HostRegistry {
  widgets?: RegistryWidgetsType
  fields?: RegistryFieldsType
  templates?: Partial<TemplatesType>
  formContext?: object
  /** Whether any question may be drawn by the host's own code. */
  hasComponents: boolean
  /** Takes how we would draw a question, and gives how the host wants it drawn. */
  override(usual: Drawing, question: Question, widget: WidgetDefinition | undefined): Drawing
}

export const HostContext = createContext<HostRegistry | undefined>(undefined)

/** The `onChange` that a host's field gave to the questions inside it, which must go through it. */
export const ChangeContext = createContext<FieldProps['onChange'] | undefined>(undefined)
