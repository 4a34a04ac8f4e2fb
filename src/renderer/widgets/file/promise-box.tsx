import { PROMISED_FILE, uploadIdsOf } from '../../../core/runtime.ts'
import { useField } from '../../fields/field-context.ts'
import { useTranslator } from '../../language/language-provider.tsx'
import { useFormTools } from '../../state/use-store.ts'
import { Option } from '../option.tsx'

/** Lets a file be promised, for `__upload.later`. */
export default function PromiseBox({ id }: { id: string }) {
  const { question } = useField()
  const { pointer, kind } = question
  const isPromised = uploadIdsOf(question).includes(PROMISED_FILE)
  const { store } = useFormTools()
  const { t, language } = useTranslator('later')
  const promise = kind === 'files' ? [PROMISED_FILE] : PROMISED_FILE
  return (
    <div className="dx-promise">
      <Option
        type="checkbox"
        id={`${id}-later`}
        aria-labelledby={`${id}-label ${id}-later-label`}
        data-promise=""
        checked={isPromised}
        hints={{ [language]: t('later:hint') }}
        onChange={({ target }) => store.answer(pointer, target.checked ? promise : '')}
      >
        <span id={`${id}-later-label`}>{t('later:promise')}</span>
      </Option>
    </div>
  )
}
