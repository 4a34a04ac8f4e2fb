import type { WidgetProps } from '@rjsf/utils'
import { useEffect, useRef, useState, type DragEvent } from 'react'
import { isolate } from '../../core/labels.ts'
import { useWords } from '../language/language-provider.tsx'
import { sizeText } from '../language/wording.ts'
import { useAsked } from '../rjsf/question-context.ts'
import { useAnnouncement } from '../rjsf/use-announcement.ts'
import type { FileInfo } from '../session/services.ts'
import { useFormTools } from '../session/use-session.ts'
import { controlProps } from './control-props.ts'

function Thumbnail({ info }: { info?: FileInfo }) {
  const [isBroken, setBroken] = useState(false)
  if (!info?.url || !info.type.startsWith('image/') || isBroken) return null
  return <img src={info.url} alt="" width={56} height={56} loading="lazy" onError={() => setBroken(true)} />
}

export function FileWidget({ id, readonly, rawErrors, onChange }: WidgetProps) {
  const asked = useAsked()
  const { session, announce } = useFormTools()
  const words = useWords()
  const { t, language } = words
  const [isOver, setOver] = useState(false)
  const input = useRef<HTMLInputElement>(null)
  const { question, files = [], transfers = [], problem } = asked
  const { pointer, kind, spec } = question

  useEffect(() => files.forEach((file) => session.uploads.lookUp(file.id)))
  const announced = useRef(files.map((file) => file.id))
  useEffect(() => {
    const arrived = files.filter((file) => !announced.current.includes(file.id)).flatMap(({ info }) => info?.name ?? [])
    announced.current = files.map((file) => file.id)
    if (arrived.length > 0) announce(t('file.arrived', { name: isolate(arrived.join(t('separator')), language) }))
  })
  useAnnouncement(problem && 'transfer' in problem ? rawErrors?.[0] : undefined)

  function take(picked: FileList | null) {
    if (readonly || !picked?.length) return
    session.attach(pointer, [...picked])
    announce(t('file.sending'))
  }
  function onDrag(event: DragEvent) {
    event.preventDefault()
    setOver(event.type === 'dragover')
    if (event.type === 'drop') take(event.dataTransfer.files)
  }
  const action = (name: 'remove' | 'cancel' | 'retry', fileName: string, act: () => void) => {
    const onClick = () => {
      act()
      if (name !== 'retry') announce(t('removed', { label: isolate(fileName, language) }))
      input.current?.focus()
    }
    return (
      <button type="button" className="dx-link" data-action={name} onClick={onClick}>
        {t(name)}
        <span className="dx-unseen"> {fileName}</span>
      </button>
    )
  }
  return (
    <>
      {files.length + transfers.length > 0 && (
        <ul className="dx-files">
          {files.map(({ id: upload, info }) => (
            <li key={upload} data-upload="done">
              <Thumbnail info={info} />
              <p>
                <bdi>{info?.name ?? t('file.attached')}</bdi>
                <span className="dx-hint">
                  {t('file.done')}
                  {info && ` · ${sizeText(info.size, words)}`}
                </span>
              </p>
              {!readonly &&
                action('remove', info?.name ?? '', () =>
                  onChange(kind === 'file' ? '' : files.map((file) => file.id).filter((other) => other !== upload)),
                )}
            </li>
          ))}
          {transfers.map(({ key, file: { name }, fault, progress }) => (
            <li key={key} data-upload={fault ? 'failed' : 'sending'}>
              <p>
                <bdi>{name}</bdi>
                {fault ? (
                  <span className="dx-error">{t('file.notSent')}</span>
                ) : (
                  <progress aria-label={`${t('file.sending')} ${name}`} value={progress} />
                )}
              </p>
              {fault === 'failed' && action('retry', name, () => session.dropTransfer(pointer, key, true))}
              {action(fault ? 'remove' : 'cancel', name, () => session.dropTransfer(pointer, key))}
            </li>
          ))}
        </ul>
      )}
      <div className={isOver ? 'dx-drop dx-over' : 'dx-drop'} onDragOver={onDrag} onDragLeave={onDrag} onDrop={onDrag}>
        {/* It lies unseen over the whole area: the browser's own button would speak the browser's language. */}
        <input
          ref={input}
          type="file"
          {...controlProps(id, asked)}
          aria-labelledby={`${id}-label ${id}-choose`}
          title=""
          accept={spec.upload?.accept?.join()}
          multiple={kind === 'files'}
          disabled={readonly}
          onChange={({ target }) => {
            take(target.files)
            target.value = ''
          }}
        />
        <span className="dx-button dx-secondary" id={`${id}-choose`}>
          {t(kind === 'files' ? 'file.chooseSeveral' : files.length > 0 ? 'file.replace' : 'file.choose')}
        </span>
        <span className="dx-hint">{t('file.drop')}</span>
      </div>
    </>
  )
}
