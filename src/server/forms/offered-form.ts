import type { FormReply } from '../../core/api.ts'
import type { CompiledForm } from '../../core/form.ts'
import { publicDocument } from '../../core/public-document.ts'
import { JSON_TYPE } from '../http/compressed.ts'
import type { FormVersion } from '../store/form-versions.ts'
import { download, shortHash, validatorDownload, validatorPath, type Download } from './downloads.ts'

/** One version of a form in the folder. */
export interface OfferedForm extends FormVersion {
  compiled: CompiledForm
  /** Made when a browser first asks, and then kept. */
  downloads(): { form: Download; validator: Download; validatorPath: string }
}

export function offerForm(id: string, compiled: CompiledForm): OfferedForm {
  const { document, labels } = compiled
  // Keys are not sorted, since their order is the order of the questions.
  const version = shortHash(JSON.stringify(document))

  function prepare() {
    const validator = validatorDownload(document)
    const path = validatorPath(`/forms/${encodeURIComponent(id)}`, validator)
    const reply: FormReply = { id, version, ...publicDocument(document), validator: path }
    return { form: download(JSON.stringify(reply), JSON_TYPE), validator, validatorPath: path }
  }

  let downloads: ReturnType<typeof prepare> | undefined
  return { id, version, document, labels, compiled, downloads: () => (downloads ??= prepare()) }
}
