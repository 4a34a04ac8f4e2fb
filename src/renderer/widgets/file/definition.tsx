import { PROMISED_FILE } from '../../../core/runtime.ts'
import { Verbatim } from '../../language/verbatim.tsx'
import { sizeText, typesText } from '../../language/wording.ts'
import { lazyPart } from '../../lazy-part.tsx'
import { takesUploads } from '../../state/uploads.ts'
import type { AnswerProps, WidgetDefinition } from '../definition.ts'

export const LazyFileWidget = lazyPart({
  load: () => import('./file-widget.tsx'),
  isNeededBy: takesUploads,
})

function FileAnswer({ value, messageContext, fileName }: AnswerProps) {
  if (value === PROMISED_FILE) return messageContext.t('later:answer')
  const name = fileName(String(value))
  return name === undefined ? messageContext.t('file.attached') : <Verbatim text={name} />
}

/** It has no `stockNames`: RJSF's `FileWidget` answers with a file's bytes, where an upload's id belongs. */
export const file: WidgetDefinition = {
  name: 'DaxwazFile',
  appliesTo: ({ kind }) => kind === 'file' || kind === 'files',
  component: LazyFileWidget,
  hint({ question: { spec } }, messageContext, { uploads }) {
    if (!spec.upload) return ''
    const size = sizeText(uploads.limitsOf(spec.upload).maxBytes, messageContext)
    const types = typesText(spec.upload, messageContext)
    return messageContext.t(types ? 'file.limits' : 'file.sizeLimit', { size, types })
  },
  Answer: FileAnswer,
}
