import { useTranslator } from '../language/language-provider.tsx'
import { QuestionName } from '../language/question-name.tsx'
import { useField } from './field-context.ts'

export function QuestionLabel({ name }: { name: string }) {
  const { question, optional, locked } = useField()
  const { t } = useTranslator()
  const saysOptional =
    optional && !locked && question.kind !== 'note' && question.role !== 'row' && question.role !== 'root'
  return (
    <>
      <QuestionName question={question} name={name} />
      {saysOptional && <span className="dx-optional"> {t('optional')}</span>}
    </>
  )
}
