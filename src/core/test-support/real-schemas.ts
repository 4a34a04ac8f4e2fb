import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { readList } from '../lists/read-list.ts'

function formsIn(folder) {
  const files = readdirSync(folder).filter((file) => /(?<!\.tests)\.json$/.test(file))
  return files.map((file) => ({
    id: file.replace(/\.json$/, ''),
    form: JSON.parse(readFileSync(join(folder, file), 'utf8')),
  }))
}

export const exampleForms = formsIn('public/forms')
export const exampleLists = { districts: readList(readFileSync('public/forms/lists/districts.csv')) }

/** Other people's schemas, which are not part of this project. None unless `REAL_SCHEMAS_DIR` names their folder. */
export const realSchemas = process.env.REAL_SCHEMAS_DIR ? formsIn(process.env.REAL_SCHEMAS_DIR) : []
