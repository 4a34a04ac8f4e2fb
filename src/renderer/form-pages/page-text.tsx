import { pageText, type Form } from '../../core/runtime.ts'
import { Markdown } from '../markdown/markdown.tsx'

export default function PageText({ form, page }: { form: Form; page: 'declaration' | 'confirmation' }) {
  return (
    <div data-page-text={page}>
      <Markdown labels={pageText(form, page)} />
    </div>
  )
}
