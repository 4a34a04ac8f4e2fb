import { setImmediate } from 'node:timers/promises'
import { vi } from 'vitest'

const STEP_MS = 25

/** Lets fake time pass. Between steps, real work such as an import or a render is finished, however slow the machine. */
export async function wait(ms) {
  for (let passed = 0; passed < ms; passed += STEP_MS) {
    await vi.dynamicImportSettled()
    for (let turn = 0; turn < 3; turn++) await setImmediate()
    await vi.advanceTimersByTimeAsync(STEP_MS)
  }
}

/** Long enough for a few requests, and too short for the draft to be saved. */
export const settle = () => wait(400)
export const waitForSave = () => wait(1200)
