import { useId } from 'react'
import { LANGUAGE_INFO, LANGUAGES, member, REQUIRED_LANGUAGES, valueAt, type Language } from '../../../core/tooling.ts'
import { wordingEdits } from '../../../authoring/texts/write-text.ts'
import { useBuilder } from '../builder.ts'
import type { Setting } from '../model/settings.ts'
import { Group } from './boxes.tsx'

interface LabelsFieldProps {
  title: string
  setting: Setting
  /** Whether Enter starts a new line, as in Markdown. */
  isLong?: boolean
  /** Whether its gaps are marked before any of it is written. */
  isNeeded?: boolean
  takesFocus?: boolean
}

/** One text in every language. Once any is written, the gaps that `check` would refuse are marked. */
export function LabelsField({ title, setting: { pointer, floor }, isLong, isNeeded, takesFocus }: LabelsFieldProps) {
  const { outline, act, words, t } = useBuilder()
  const id = useId()
  const written = valueAt(outline.document, pointer)
  const showsGaps = written !== undefined || isNeeded === true
  const write = (language: Language, wording: string) =>
    act(wordingEdits(outline.document, pointer, language, wording, floor), {
      subject: `${language} ${pointer}`,
      isWording: true,
    })
  return (
    <Group title={title}>
      <div className="studio-wordings">
        {LANGUAGES.map((language) => {
          const { name, tag, dir } = LANGUAGE_INFO[language]
          const text = typeof written === 'string' ? written : member(written, language)
          const value = typeof text === 'string' ? text : ''
          const isMissing = showsGaps && REQUIRED_LANGUAGES.includes(language) && value.trim() === ''
          return (
            <div key={language}>
              <label htmlFor={id + language} lang={tag}>
                {name}
              </label>
              <textarea
                id={id + language}
                rows={1}
                lang={tag}
                dir={dir}
                autoFocus={takesFocus && language === words.language}
                aria-invalid={isMissing}
                placeholder={isMissing ? t('builder:missing') : undefined}
                value={value}
                onKeyDown={(event) => event.key === 'Enter' && !isLong && !event.shiftKey && event.preventDefault()}
                onChange={({ target }) => write(language, target.value)}
              />
            </div>
          )
        })}
      </div>
    </Group>
  )
}
