import { catalogueOf, corrected } from './catalogue.ts'
import * as officeFiles from './office-files.generated.ts'
import { STUDIO_CATALOGUE } from './studio-catalogue.ts'

/** Every text of every page, which is what an office can correct. No page imports this. */
export const SHIPPED_CATALOGUE = corrected(STUDIO_CATALOGUE, catalogueOf(officeFiles))
