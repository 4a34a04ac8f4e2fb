import Ajv from 'ajv'
import Ajv04 from 'ajv-draft-04'
import addFormats from 'ajv-formats'
import Ajv2019 from 'ajv/dist/2019.js'
import Ajv2020 from 'ajv/dist/2020.js'
import { draftOf } from '../schema/drafts.ts'

/** The author's schema under Ajv's own build for its draft, with none of our reading in between. */
export function plainAjv({ $schema, ...schema }) {
  const Build = { 4: Ajv04, 2019: Ajv2019, 2020: Ajv2020 }[draftOf($schema)] ?? Ajv
  const ajv = addFormats(new Build({ strict: false, logger: false, validateSchema: false, meta: false }))
  // Ajv refuses to compile `enum: []`, which means the same as one value that nobody gives.
  return ajv.compile(JSON.parse(JSON.stringify(schema).replaceAll('"enum":[]', '"enum":["\\u0000"]')))
}
