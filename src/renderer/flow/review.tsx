import { useEffect, type ReactNode } from 'react'
import { useWords } from '../language/language-provider.tsx'
import { AnswerList, uploadIds } from '../review/answer-list.tsx'
import { useFormTools, useSessionValue } from '../session/use-session.ts'

interface Props {
  changeLink(pointer: string, text: ReactNode): ReactNode
  onSend(): void
  children: ReactNode
}

export function Review({ changeLink, onSend, children }: Props) {
  const { session } = useFormTools()
  const { t } = useWords()
  const evaluation = useSessionValue(session, () => session.evaluation, Object.is)
  useEffect(() => uploadIds(evaluation).forEach((id) => session.uploads.lookUp(id)), [evaluation, session])
  return (
    <form
      noValidate
      onSubmit={(event) => {
        event.preventDefault()
        onSend()
      }}
    >
      <AnswerList
        form={session.form}
        evaluation={evaluation}
        fileName={(id) => session.uploads.info(id)?.name}
        changeLink={changeLink}
      />
      <p>{t('review.confirm')}</p>
      {children}
    </form>
  )
}
