import { catalogueOf, fullCatalogue } from './catalogue.ts'
import * as files from './studio-files.generated.ts'

/** The citizen's texts, and those that only authors see. */
export const STUDIO_CATALOGUE = fullCatalogue(catalogueOf(files))
