import { useEffect, type ReactNode } from 'react'
import { pageText } from '../../core/runtime.ts'
import { ReturnedNote } from '../fields/returned-note.tsx'
import { useTranslator } from '../language/language-provider.tsx'
import { AnswerList, uploadIds } from './answer-list.tsx'
import { useFormTools, useStoreValue } from '../state/use-store.ts'

export interface ReviewPageProps {
  changeLink(pointer: string, text: ReactNode): ReactNode
  onSend(): void
  children: ReactNode
}

export function ReviewPage({ changeLink, onSend, children }: ReviewPageProps) {
  const { store } = useFormTools()
  const { t } = useTranslator()
  const evaluation = useStoreValue(store, () => store.evaluation, Object.is)
  useEffect(() => uploadIds(evaluation).forEach((id) => store.uploads.lookUp(id)), [evaluation, store])
  return (
    <form
      noValidate
      onSubmit={(event) => {
        event.preventDefault()
        onSend()
      }}
    >
      <AnswerList
        form={store.form}
        evaluation={evaluation}
        fileName={(id) => store.uploads.info(id)?.name}
        changeLink={changeLink}
        note={(question) => store.marks.at(question.pointer).returned && <ReturnedNote question={question} />}
      />
      {!pageText(store.form, 'declaration') && <p>{t('review.confirm')}</p>}
      {children}
    </form>
  )
}
