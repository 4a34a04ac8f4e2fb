import { expect } from 'vitest'
import { checkSchema } from '../../core/index.ts'
import { perform, readOutline } from '../build/model/perform.ts'

/** A form to act on as the Build view does. Each action is written into its text, which is then read again. */
export function building(form) {
  let reading = readOutline(typeof form === 'string' ? form : JSON.stringify(form, null, 2))
  return {
    get text() {
      return reading.text
    },
    get outline() {
      return reading.outline
    },
    get document() {
      return reading.outline.document
    },
    item: (id) => reading.outline.items.get(id),
    order: () => [...reading.outline.items.keys()].slice(1).join(' '),
    /** What `check` finds, but for missing texts. */
    findings: () => checkSchema(reading.outline.document).filter(({ code }) => code !== 'no_labels'),
    /** The reason, if the action is refused. */
    try(outcome) {
      const edits = outcome.edits ?? outcome
      const result = Array.isArray(edits) ? perform(reading, edits) : outcome
      reading = result.after ?? reading
      return result.refused
    },
    do(outcome) {
      expect(this.try(outcome)).toBeUndefined()
    },
  }
}

export const when = (name, wanted, then) => ({ if: { required: [name], properties: { [name]: wanted } }, then })
export const object = (properties, more = {}) => ({ type: 'object', properties, ...more })
export const directed = (node, __metadata) => ({ ...node, __metadata })
export const [TEXT, NUMBER, YES_NO] = ['string', 'number', 'boolean'].map((type) => ({ type }))
