import { createContext } from 'react'
import type { Step } from '../../core/runtime.ts'

/** The step being shown, which limits what the root asks. */
export const StepContext = createContext<Step | undefined>(undefined)
