import type { Page } from '@playwright/test'
import { question } from '../../src/testing/index.ts'

export const text = { type: 'string' }

export function formOf(properties: Record<string, object>, more: object = {}) {
  return { type: 'object', title: 'Permit', properties, ...more }
}

/** Two steps: `name` and `born`, then `city` and `scan`. */
export const twoSteps = formOf(
  { name: text, born: { ...text, format: 'date' }, city: text, scan: { ...text, __metadata: { __isUpload: true } } },
  {
    required: ['name', 'city'],
    __metadata: {
      __steps: [
        { __labels: { ckb: 'تۆ', ar: 'أنت', en: 'You' }, fields: ['name', 'born'] },
        { __labels: { ckb: 'شار', ar: 'المدينة', en: 'Your city' }, fields: ['city', 'scan'] },
      ],
    },
  },
)

export const nameOnly = formOf({ name: text }, { required: ['name'] })

export const checkedId = formOf({ id: { ...text, __metadata: { __validationApi: '/national-id' } } })

export const oneFile = formOf({ scan: { ...text, __metadata: { __isUpload: true } } })

/** A question's first box. */
export const box = (page: Page, pointer: string) => question(page, pointer).locator('input').first()
