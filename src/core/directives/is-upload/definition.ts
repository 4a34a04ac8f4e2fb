import { isText, oneOrListOf } from '../../lint/outline/slot-types.ts'
import type { DirectiveDefinition } from '../definition.ts'
import { flag } from '../options.ts'

export const __isUpload: DirectiveDefinition = {
  schema: flag('Asks for a file on a string, or for several on a list of strings. The answer is the upload’s id.'),
  worksOn: { description: 'a string, or a list of strings', test: oneOrListOf(isText) },
}
