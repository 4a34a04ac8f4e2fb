import type { WidgetProps } from '@rjsf/utils'
import { useEffect, useRef, useState, type DragEvent } from 'react'
import { canBePromised, isolate } from '../../../core/runtime.ts'
import { useTranslator } from '../../language/language-provider.tsx'
import { Verbatim } from '../../language/verbatim.tsx'
import { sizeText } from '../../language/wording.ts'
import { useField } from '../../fields/field-context.ts'
import { removeAndFocusNotice, RemovedNotice } from '../../fields/removed-notice.tsx'
import { useAnnouncement } from '../../fields/use-announcement.ts'
import { removeFile } from '../../state/removals.ts'
import type { FileInfo } from '../../state/services.ts'
import type { Transfer } from '../../state/transfer.ts'
import { useFormTools } from '../../state/use-store.ts'
import { controlProps } from '../control-props.ts'
import { LazyPromiseBox } from './lazy-promise-box.ts'

function Thumbnail({ info }: { info?: FileInfo }) {
  const [isBroken, setBroken] = useState(false)
  if (!info?.url || !info.type.startsWith('image/') || isBroken) return null
  return <img src={info.url} alt="" width={56} height={56} loading="lazy" onError={() => setBroken(true)} />
}

/** Browsers disagree on the type of an iPhone's photos, so a picker that went by type alone could hide them. */
const pickerFilter = (accept?: string[]) =>
  accept?.flatMap((type) => (/^image\/hei[cf]$/i.test(type) ? [type, '.heic', '.heif'] : type)).join()

export default function FileWidget({ id, readonly, rawErrors }: WidgetProps) {
  const field = useField()
  const { store, announce } = useFormTools()
  const translator = useTranslator()
  const { t, language } = translator
  const [isOver, setOver] = useState(false)
  const input = useRef<HTMLInputElement>(null)
  const { question, files = [], transfers = [], error } = field
  const { pointer, kind, spec } = question
  const isEmpty = files.length + transfers.length === 0
  const offersPromise = isEmpty && !readonly && canBePromised(question) && !store.options.isKeepingPromise

  useEffect(() => files.forEach((file) => store.uploads.lookUp(file.id)))
  const announced = useRef(files.map((file) => file.id))
  useEffect(() => {
    const arrived = files.filter((file) => !announced.current.includes(file.id)).flatMap(({ info }) => info?.name ?? [])
    announced.current = files.map((file) => file.id)
    if (arrived.length > 0) announce(t('file.arrived', { name: isolate(arrived.join(t('separator')), language) }))
  })
  useAnnouncement(error && 'transfer' in error ? rawErrors?.[0] : undefined)

  function take(picked: FileList | null) {
    if (readonly || !picked?.length) return
    store.attach(pointer, [...picked])
    announce(t('file.sending'))
  }
  function onDrag(event: DragEvent) {
    event.preventDefault()
    setOver(event.type === 'dragover')
    if (event.type === 'drop') take(event.dataTransfer.files)
  }
  const action = (name: 'remove' | 'cancel' | 'retry', fileName: string, onClick: () => void) => (
    <button type="button" className="dx-link" data-action={name} onClick={onClick}>
      {t(name)}
      <span className="dx-unseen" translate="no">{` ${fileName}`}</span>
    </button>
  )
  function drop({ key, file }: Transfer, again: boolean) {
    store.dropTransfer(pointer, key, again)
    if (!again) announce(t('removed', { label: isolate(file.name, language) }))
    input.current?.focus()
  }
  return (
    <>
      {!isEmpty && (
        <ul className="dx-files">
          {files.map(({ id: upload, info }) => (
            <li key={upload} data-upload="done">
              <Thumbnail info={info} />
              <p>
                {info ? <Verbatim text={info.name} /> : t('file.attached')}
                <span className="dx-hint">
                  {t('file.done')}
                  {info && ` · ${sizeText(info.size, translator)}`}
                </span>
              </p>
              {!readonly &&
                action('remove', info?.name ?? '', () =>
                  removeAndFocusNotice(id, () => removeFile(store, question, upload)),
                )}
            </li>
          ))}
          {transfers.map((transfer) => {
            const { key, file, failure, progress } = transfer
            return (
              <li key={key} data-upload={failure ? 'failed' : 'sending'}>
                <p>
                  <Verbatim text={file.name} />
                  {failure ? (
                    <span className="dx-error">{t('file.notSent')}</span>
                  ) : (
                    <progress aria-label={`${t('file.sending')} ${file.name}`} value={progress} />
                  )}
                </p>
                {(failure === 'failed' || failure === 'scannerDown') &&
                  action('retry', file.name, () => drop(transfer, true))}
                {action(failure ? 'remove' : 'cancel', file.name, () => drop(transfer, false))}
              </li>
            )
          })}
        </ul>
      )}
      {!readonly && <RemovedNotice />}
      <div className={isOver ? 'dx-drop dx-over' : 'dx-drop'} onDragOver={onDrag} onDragLeave={onDrag} onDrop={onDrag}>
        {/* It lies unseen over the whole area: the browser's own button would speak the browser's language. */}
        <input
          ref={input}
          type="file"
          {...controlProps(id, field)}
          aria-labelledby={`${id}-label ${id}-choose`}
          title=""
          accept={pickerFilter(spec.upload?.accept)}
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
      {offersPromise && <LazyPromiseBox id={id} />}
    </>
  )
}
