import type { JsonObject } from '../../json.ts'
import { HOLDS_NAMED_SCHEMAS, HOLDS_SCHEMAS } from './subschemas.ts'
import { DEFINITIONS, DIRECTIVES, METADATA } from './vocabulary.ts'

const NODE = { $ref: '#/definitions/node' }

/** A JSON Schema for form files, which gives an editor completion and help in every `__metadata`. */
export function editorSchema(): JsonObject {
  const all = (keywords: string[], schema: unknown) => Object.fromEntries(keywords.map((keyword) => [keyword, schema]))
  return {
    $schema: 'http://json-schema.org/draft-07/schema#',
    title: 'A Daxwaz form',
    description: 'A JSON Schema with directives in __metadata, bare or as { "schema": …, "uiSchema": … }.',
    allowComments: true,
    allowTrailingCommas: true,
    allOf: [NODE],
    properties: { schema: NODE },
    definitions: {
      node: {
        items: NODE,
        properties: {
          __metadata: { $ref: '#/definitions/metadata' },
          ...all(HOLDS_SCHEMAS, NODE),
          ...all(HOLDS_NAMED_SCHEMAS, { additionalProperties: NODE }),
          ...all(Object.keys(DIRECTIVES), {
            not: {},
            doNotSuggest: true,
            errorMessage: 'Move this into "__metadata".',
          }),
        },
      },
      metadata: {
        ...METADATA,
        propertyNames: { anyOf: [{ enum: Object.keys(DIRECTIVES) }, { not: { pattern: '^__' } }] },
      },
      ...DEFINITIONS,
    },
  }
}
