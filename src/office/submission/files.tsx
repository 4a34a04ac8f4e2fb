import { useState, type MouseEvent } from 'react'
import { useBackend } from '../../app/backend.ts'
import { useTranslator } from '../../renderer/language/language-provider.tsx'
import { Verbatim } from '../../renderer/language/verbatim.tsx'
import { sizeText } from '../../renderer/language/wording.ts'
import { useApiPrefix } from '../queries.ts'
import { fetchFile, saveFile, type FileFailure } from './fetch-file.ts'
import { questionName, type ReadRevision } from './read-revision.ts'

/** What every browser draws, and none runs. */
const PICTURE_TYPES = ['image/jpeg', 'image/png', 'image/webp', 'image/gif']

type AttachedFile = ReadRevision['files'][number]

const useFileUrl = ({ id }: AttachedFile) => `${useApiPrefix()}/uploads/${encodeURIComponent(id)}/content`

/** A file's link, and why it cannot be opened. With `pictureLabel`, a picture is shown above it. */
export function FileLink({ file, pictureLabel }: { file: AttachedFile; pictureLabel?: string }) {
  const translator = useTranslator()
  const { t } = translator
  const { client } = useBackend()
  const url = useFileUrl(file)
  const [state, setState] = useState<FileFailure | 'loading' | 'noPicture'>()
  const [hasPicture, setHasPicture] = useState(PICTURE_TYPES.includes(file.type))

  async function download(event: MouseEvent): Promise<void> {
    event.preventDefault()
    if (state === 'loading') return
    setState('loading')
    const bytes = await fetchFile(client, url)
    if (typeof bytes === 'string') return setState(bytes)
    setState(undefined)
    saveFile(bytes, file.name)
  }

  async function explainPicture(): Promise<void> {
    setHasPicture(false)
    const bytes = await fetchFile(client, url)
    setState(typeof bytes === 'string' ? bytes : 'noPicture')
  }

  return (
    <div>
      {hasPicture && pictureLabel && <Picture url={url} label={pictureLabel} onError={() => void explainPicture()} />}
      <a href={url} download onClick={(event) => void download(event)}>
        <Verbatim text={file.name} />
      </a>{' '}
      <bdi className="dx-hint">{sizeText(file.size, translator)}</bdi>
      <div role="status" className={state === 'loading' ? 'dx-hint' : 'office-file-failure'} data-file-state={state}>
        {state && t(state === 'loading' ? 'loading' : `office:files.${state}`)}
      </div>
    </div>
  )
}

function Picture({ url, label, onError }: { url: string; label: string; onError(): void }) {
  const { t } = useTranslator()
  const [isLarge, setLarge] = useState(false)
  return (
    <button type="button" className="office-picture" aria-pressed={isLarge} onClick={() => setLarge(!isLarge)}>
      <img src={url} alt={t('office:files.enlarge', { label })} loading="lazy" onError={onError} />
    </button>
  )
}

/** The files of a revision, and those that it still owes. */
export function Files({ revision }: { revision: ReadRevision }) {
  const translator = useTranslator()
  const { t } = translator
  const { files, owed } = revision
  if (files.length + owed.length === 0) return null
  return (
    <section className="office-files">
      <h2>{t('office:files')}</h2>
      <ul>
        {files.map((file) => {
          const { pointer, id } = file
          // One of a question's several files is no question itself.
          const isQuestion = revision.evaluation.questions.has(pointer)
          const label = questionName(isQuestion ? pointer : pointer.replace(/\/\d+$/, ''), translator, revision)
          return (
            <li key={`${pointer} ${id}`} data-file={pointer}>
              <div className="dx-hint">{label}</div>
              <FileLink file={file} pictureLabel={label} />
            </li>
          )
        })}
        {owed.map((pointer) => (
          <li key={pointer} data-owed={pointer}>
            <div className="dx-hint">{questionName(pointer, translator, revision)}</div>
            <span className="office-mark">{t('office:owed')}</span>
          </li>
        ))}
      </ul>
    </section>
  )
}
