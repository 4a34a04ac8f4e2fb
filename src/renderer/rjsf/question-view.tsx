import type { Registry, RJSFSchema } from '@rjsf/utils'
import { memo, useMemo, useSyncExternalStore } from 'react'
import { readLabels } from '../../core/labels.ts'
import { ownName } from '../../core/messages.ts'
import { memoised } from '../../core/memoised.ts'
import type { Spec } from '../../core/questions/spec.ts'
import { isMoment } from '../../core/questions/single-answer.ts'
import { uiOption } from '../../core/questions/ui-schema.ts'
import { useVoice } from '../language/use-voice.ts'
import { problemText, rangeText, sizeText, typesText, type FormVoice } from '../language/wording.ts'
import type { Uploads } from '../session/uploads.ts'
import { useFormTools } from '../session/use-session.ts'
import { viewReader, type View } from '../session/view.ts'
import { pickWidget } from '../widgets/pick-widget.ts'
import { QuestionContext } from './question-context.ts'

/** A question as a plain schema. The core has already worked out every `$ref` and condition, so RJSF looks up none. */
const plainSchema = memoised((spec: Spec): RJSFSchema => {
  const { kind } = spec
  const type =
    kind === 'group'
      ? 'object'
      : /^(list|choices|files)$/.test(kind)
        ? 'array'
        : (spec.types?.find((name) => name !== 'null') ?? 'string')
  return Object.assign({}, ...spec.rules.map((rule) => rule.assertions), { type }) as RJSFSchema
})

function guidanceFor({ question: { kind, spec }, link }: View, uploads: Uploads, voice: FormVoice): string {
  const { t } = voice
  if (isMoment(kind)) {
    const format = spec.spelling
    const example =
      kind === 'date'
        ? ''
        : kind === 'time' && format
          ? t('time.format', { format: `\u2066${format}\u2069` })
          : t('time.example')
    return `${rangeText(link?.restrictions ?? [], kind, voice)} ${example}`.trim()
  }
  if (kind === 'choices') return t('choices.hint')
  if (!spec.upload || !kind.startsWith('file')) return ''
  const limits = { size: sizeText(uploads.limitsOf(spec.upload).maxBytes, voice), types: typesText(spec.upload, voice) }
  return t(limits.types ? 'file.limits' : 'file.sizeLimit', limits)
}

interface Props {
  pointer: string
  registry: Registry
  /** Inherited from the group around it. */
  readonly?: boolean
}

/** Hands one question to RJSF, and listens to the session for that question alone. */
export const QuestionView = memo(function QuestionView({ pointer, registry, readonly }: Props) {
  const { session, idOf } = useFormTools()
  const voice = useVoice()
  const { read, fieldPathId, onChange, onBlur } = useMemo(
    () => ({
      read: viewReader(session, pointer),
      fieldPathId: { $id: idOf(pointer), path: [] },
      onChange: (typed: unknown) => session.answer(pointer, typed ?? ''),
      onBlur: () => session.leave(pointer),
    }),
    [session, idOf, pointer],
  )
  const view = useSyncExternalStore(session.subscribe, read, read)
  const id = fieldPathId.$id
  if (!view) return null

  const { question, problem } = view
  const { SchemaField } = registry.fields
  const { widget, isFieldset } = pickWidget(view, registry.widgets)
  const guidance = guidanceFor(view, session.uploads, voice)
  const message = problem && problemText(problem, voice)
  const describedBy = [
    (question.hints ?? guidance) && `${id}-hint`,
    readLabels(uiOption(question.ui, 'help')) && `${id}-help`,
    view.cleared && `${id}-cleared`,
    message && `${id}-error`,
  ]
  const uiSchema = {
    'ui:field': widget ? 'AnswerField' : question.kind === 'list' ? 'ListField' : 'GroupField',
    'ui:widget': widget,
    'ui:title': ownName(question, voice),
  }
  return (
    SchemaField && (
      <QuestionContext.Provider
        value={{ ...view, guidance, isFieldset, describedBy: describedBy.filter(Boolean).join(' ') || undefined }}
      >
        <SchemaField
          name={question.name}
          schema={plainSchema(question.spec)}
          uiSchema={uiSchema}
          fieldPathId={fieldPathId}
          formData={view.parts ? undefined : question.typed}
          errorSchema={message ? ({ __errors: [message] } as never) : undefined}
          required={!view.optional}
          readonly={readonly || view.locked}
          registry={registry}
          onChange={onChange}
          onBlur={onBlur}
          onFocus={ignoreFocus}
        />
      </QuestionContext.Provider>
    )
  )
})

function ignoreFocus(): void {
  // RJSF's widgets call this, and nothing here depends on it.
}
