import type { FormReply } from '../../contract/api/forms.ts'
import { publicDocument, type CompiledForm } from '../../core/tooling.ts'
import { JSON_TYPE } from '../http/compressed.ts'
import type { FormVersion } from '../store/form-versions.ts'
import { download, shortHash, validatorDownload, validatorPath, type Download } from './downloads.ts'

/** One version of a form in the folder. */
export interface OfferedForm extends FormVersion {
  compiled: CompiledForm
  /** Made when a browser first asks, and then kept. */
  downloads(): Promise<{ reply: FormReply; form: Download; validator: Download; validatorPath: string }>
}

export function offerForm(id: string, compiled: CompiledForm): OfferedForm {
  const { document, labels } = compiled
  // Keys are not sorted, since their order is the order of the questions.
  const version = shortHash(JSON.stringify(document))

  async function prepare() {
    const validator = await validatorDownload(document)
    const path = validatorPath(`/forms/${encodeURIComponent(id)}`, validator)
    const reply: FormReply = { id, version, ...publicDocument(document), validator: path }
    return { reply, form: download(JSON.stringify(reply), JSON_TYPE), validator, validatorPath: path }
  }

  let downloads: ReturnType<typeof prepare> | undefined
  function forgetFailure(error: unknown): never {
    downloads = undefined
    throw error
  }
  return { id, version, document, labels, compiled, downloads: () => (downloads ??= prepare().catch(forgetFailure)) }
}
