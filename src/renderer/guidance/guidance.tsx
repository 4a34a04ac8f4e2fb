import { listOf, member, readLabels, uiOption, type Question, type Step } from '../../core/runtime.ts'
import { useFormTools, useStoreValue } from '../state/use-store.ts'
import { GuidanceText } from './guidance-text.tsx'
import { useArrivalAnnouncement } from './use-arrival-announcement.ts'

/** Under a question's label, or at the top of a step, where the form's own guidance goes too. */
export type GuidanceProps = { question: Question } | { step: Step; isFirst: boolean }

export default function Guidance(props: GuidanceProps) {
  return 'step' in props ? <StepGuidance key={props.step.number} {...props} /> : <QuestionGuidance {...props} />
}

const isStop = (guidance: unknown) => member(guidance, 'style') === 'stop'

function QuestionGuidance({ question: { pointer, kind, spec, labels, ui } }: { question: Question }) {
  const { store, idOf } = useFormTools()
  const isStopped = useStoreValue(store, () => store.evaluation.stop?.pointer === pointer, Object.is)
  // A name made from the property's would mean nothing as a heading.
  const hasHeading = kind === 'note' && (spec.labels ?? spec.title ?? readLabels(uiOption(ui, 'title')))
  return (
    <GuidanceText
      id={`${idOf(pointer)}-guidance`}
      guidance={isStop(spec.guidance) && !isStopped ? undefined : spec.guidance}
      heading={hasHeading ? labels : undefined}
    />
  )
}

function StepGuidance({ step, isFirst }: { step: Step; isFirst: boolean }) {
  const { store, idOf } = useFormTools()
  // A root that is a single question has its guidance under its label.
  const readRoot = ({ kind, spec }: Question) => (kind === 'group' || kind === 'list' ? spec.guidance : undefined)
  const ofForm = useStoreValue(store, () => readRoot(store.evaluation.root), Object.is)
  useArrivalAnnouncement()
  return (
    <>
      {(isFirst || isStop(ofForm)) && <GuidanceText id={`${idOf('')}-guidance`} guidance={ofForm} />}
      <GuidanceText guidance={member(listOf(store.form.directive('__steps'))[step.number - 1], '__guidance')} />
    </>
  )
}
