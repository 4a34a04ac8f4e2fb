import type { FormReply } from '../../core/api.ts'
import type { CompiledForm } from '../../core/form.ts'
import { publicDocument } from '../../core/public-document.ts'
import { precompileValidator } from '../../core/validator/precompile.ts'
import { CompressedBody, JSON_TYPE } from '../http/compressed.ts'
import { digest } from '../secrets.ts'
import type { FormVersion } from '../store/form-versions.ts'

/** What a browser downloads. `tag` is a hash of it. */
interface Download {
  tag: string
  body: CompressedBody
}

/** One version of a form in the folder. */
export interface OfferedForm extends FormVersion {
  compiled: CompiledForm
  /** Made when a browser first asks, and then kept. */
  downloads(): { form: Download; validator: Download }
}

const shortHash = (text: string) => digest(text).slice(0, 16)
const download = (text: string, type: string) => ({
  tag: shortHash(text),
  body: new CompressedBody(text, type, 'kept'),
})

export function offerForm(id: string, compiled: CompiledForm): OfferedForm {
  const { document, labels } = compiled
  // Keys are not sorted, since their order is the order of the questions.
  const version = shortHash(JSON.stringify(document))

  function prepare() {
    // The validator is named by its own hash: a new release of Daxwaz may compile the same version differently.
    const validator = download(precompileValidator(document), 'text/javascript; charset=utf-8')
    const path = `/forms/${encodeURIComponent(id)}/validators/${validator.tag}.js`
    const reply: FormReply = { id, version, ...publicDocument(document), validator: path }
    return { validator, form: download(JSON.stringify(reply), JSON_TYPE) }
  }

  let downloads: ReturnType<typeof prepare> | undefined
  return { id, version, document, labels, compiled, downloads: () => (downloads ??= prepare()) }
}
