import {
  DAY,
  describeIssue,
  fallbackLabels,
  isMoment,
  isolate,
  pickText,
  qualifiedLabel,
  readMoment,
  writeMoment,
  type Choice,
  type Evaluation,
  type Form,
  type Labels,
  type MomentType,
  type PeriodType,
  type Question,
  type Restriction,
  type Shape,
  type UploadLimits,
} from '../../core/runtime.ts'
import type { FieldError } from '../state/field-errors.ts'
import type { Translator } from './language-provider.tsx'

/** Words, with the form that they are about. */
export interface FormMessageContext extends Translator {
  questions: Evaluation['questions']
  zone: string
  meanings: Form['meanings']
}

export function sizeText(bytes: number, { t }: Translator): string {
  const unit = bytes % 1000 === 0 ? 1000 : 1024
  const megabytes = bytes / unit ** 2
  return megabytes >= 1
    ? t('size.mb', { size: Math.floor(megabytes * 10) / 10 })
    : t('size.kb', { size: Math.max(1, Math.floor(bytes / unit)) })
}

export function typesText({ accept = [] }: UploadLimits, { t, language }: Translator): string {
  const nameOf = (type: string) => {
    if (type === 'image/*') return t('file.pictures')
    const office = /wordprocessingml|msword/.test(type)
      ? 'Word'
      : /spreadsheetml|ms-excel/.test(type)
        ? 'Excel'
        : undefined
    return isolate(
      office ??
        type
          .replace(/\/\*$|^.*\/|\+.*/g, '')
          .replace('jpeg', 'jpg')
          .replace('plain', 'txt')
          .toUpperCase(),
      language,
    )
  }
  return [...new Set(accept.map(nameOf))].join(t('separator'))
}

export function errorText(problem: FieldError, messageContext: FormMessageContext): string {
  const { t, language, questions } = messageContext
  if ('issue' in problem) return describeIssue(problem.issue, messageContext)
  const question = questions.get(problem.pointer)
  if ('unchecked' in problem)
    return t('check.unavailable', { label: question ? qualifiedLabel(question, messageContext) : '' })
  const { name, failure: fault = 'failed', limits } = problem.transfer
  const key = fault === 'type' && !limits.accept ? 'failed' : fault
  return t(`file.${key}`, {
    name: isolate(name, language),
    size: sizeText(limits.maxBytes, messageContext),
    types: typesText(limits, messageContext),
  })
}

export function momentText(stored: unknown, type: MomentType, { zone, language }: FormMessageContext): string {
  const reading = readMoment(stored, type, zone)
  return 'moment' in reading ? writeMoment(reading.moment, type, language) : String(stored)
}

/** Whether a choice is something that the citizen typed elsewhere in the form, such as a child's name. */
export function isCitizensText({ labels, source }: Choice, { questions }: FormMessageContext): boolean {
  return !labels && source !== undefined && questions.get(source)?.kind === 'text'
}

export function choiceLabels(
  question: Question,
  choice: Choice,
  index: number,
  messageContext: FormMessageContext,
): Labels {
  const { value, labels, source } = choice
  const sourceKind = source === undefined ? undefined : messageContext.questions.get(source)?.kind
  if (labels) return labels
  if (typeof value === 'boolean') return { [messageContext.language]: messageContext.t(value ? 'yes' : 'no') }
  if (sourceKind && isMoment(sourceKind))
    return { [messageContext.language]: momentText(value, sourceKind, messageContext) }
  return fallbackLabels(choice, index, question.ui)
}

/** Names that differ from each other, for the shapes among which a citizen picks. */
export function shapeNames(shapes: Shape[], { t, language }: Translator): string[] {
  const text = (labels: Labels | undefined) => isolate(pickText(labels, language).text, language)
  const names = shapes.map(({ labels, fields, kind, example }) => {
    const asks = fields.map(text).join(t('separator'))
    if (labels) return asks ? t('within', { label: text(labels), place: asks }) : text(labels)
    const label =
      asks ||
      t(
        `kind.${kind === 'choices' || kind === 'tick' ? 'choice' : kind === 'files' ? 'file' : kind === 'note' ? 'group' : kind}`,
      )
    return example ? t('within', { label, place: isolate(example, language) }) : label
  })
  return names.map((name, index) => {
    const number = names.slice(0, index + 1).filter((other) => other === name).length
    return names.indexOf(name) === names.lastIndexOf(name) ? name : t('within', { label: name, place: number })
  })
}

/** Whole days can be given as the first and the last that are allowed, which is easier to read than "after". */
function inclusive({ code, bound }: Restriction, type: PeriodType): Restriction {
  if (type !== 'date' || bound === 'unreadable' || (code !== 'before' && code !== 'after')) return { code, bound }
  return { code: `on_or_${code}`, bound: { wall: bound.wall + (code === 'after' ? DAY : -DAY) } }
}

/** The range of dates or times that is allowed, as sentences for a hint. */
export function rangeText(restrictions: Restriction[], type: PeriodType, { t, language }: Translator): string {
  const bounds = restrictions
    .map((restriction) => inclusive(restriction, type))
    .flatMap(({ code, bound }) =>
      bound === 'unreadable' ? [] : { code, restriction: writeMoment(bound, type, language) },
    )
    .sort((a, b) => Number(b.code.endsWith('after')) - Number(a.code.endsWith('after')))
  const [low, high] = bounds
  if (bounds.length === 2 && low?.code === 'on_or_after' && high?.code === 'on_or_before') {
    return t('range.between', { from: low.restriction, to: high.restriction })
  }
  return bounds.map(({ code, restriction }) => t(`range.${code}`, { restriction })).join(' ')
}
