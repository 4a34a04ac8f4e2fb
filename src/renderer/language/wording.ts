import { DAY, type MomentType } from '../../core/dates/moment.ts'
import { readMoment } from '../../core/dates/read-moment.ts'
import type { Restriction } from '../../core/dates/timeliness.ts'
import { writeMoment } from '../../core/dates/write-moment.ts'
import type { UploadLimits } from '../../core/form.ts'
import { isolate, pickText, type Labels } from '../../core/labels.ts'
import { describeIssue, fullName } from '../../core/messages.ts'
import { fallbackLabels } from '../../core/questions/choices.ts'
import type { Evaluation } from '../../core/questions/evaluate.ts'
import type { Choice, Question, Shape } from '../../core/questions/question.ts'
import { isMoment } from '../../core/questions/single-answer.ts'
import type { Problem } from '../session/problems.ts'
import type { Words } from './language-provider.tsx'

/** Words, with the form that they are about. */
export interface FormVoice extends Words {
  questions: Evaluation['questions']
  zone: string
}

export function sizeText(bytes: number, { t }: Words): string {
  const unit = bytes % 1000 === 0 ? 1000 : 1024
  const megabytes = bytes / unit ** 2
  return megabytes >= 1
    ? t('size.mb', { size: Math.floor(megabytes * 10) / 10 })
    : t('size.kb', { size: Math.max(1, Math.floor(bytes / unit)) })
}

export function typesText({ accept = [] }: UploadLimits, { t, language }: Words): string {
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

export function problemText(problem: Problem, voice: FormVoice): string {
  const { t, language, questions } = voice
  if ('issue' in problem) return describeIssue(problem.issue, voice)
  const question = questions.get(problem.pointer)
  if ('unchecked' in problem) return t('check.unavailable', { label: question ? fullName(question, voice) : '' })
  const { name, fault = 'failed', limits } = problem.transfer
  const key = fault === 'type' && !limits.accept ? 'failed' : fault
  return t(`file.${key}`, {
    name: isolate(name, language),
    size: sizeText(limits.maxBytes, voice),
    types: typesText(limits, voice),
  })
}

export function momentText(stored: unknown, type: MomentType, { zone, language }: FormVoice): string {
  const reading = readMoment(stored, type, zone)
  return 'moment' in reading ? writeMoment(reading.moment, type, language) : String(stored)
}

export function choiceLabels(question: Question, choice: Choice, index: number, voice: FormVoice): Labels {
  const { value, labels, source } = choice
  const sourceKind = source === undefined ? undefined : voice.questions.get(source)?.kind
  if (labels) return labels
  if (typeof value === 'boolean') return { [voice.language]: voice.t(value ? 'yes' : 'no') }
  if (sourceKind && isMoment(sourceKind)) return { [voice.language]: momentText(value, sourceKind, voice) }
  return fallbackLabels(choice, index, question.ui)
}

/** Names that differ from each other, for the shapes among which a citizen picks. */
export function shapeNames(shapes: Shape[], { t, language }: Words): string[] {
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
function inclusive({ code, bound }: Restriction, type: MomentType): Restriction {
  if (type !== 'date' || bound === 'unreadable' || (code !== 'before' && code !== 'after')) return { code, bound }
  return { code: `on_or_${code}`, bound: { wall: bound.wall + (code === 'after' ? DAY : -DAY) } }
}

/** The range of dates or times that is allowed, as sentences for a hint. */
export function rangeText(restrictions: Restriction[], type: MomentType, { t, language }: Words): string {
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
