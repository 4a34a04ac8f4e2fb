import type { ServerError } from '../../core/api.ts'
import type { RemoteAnswers } from '../../core/form.ts'
import type { Language } from '../../core/languages.ts'
import { acceptsType } from '../../core/uploads.ts'
import type { OfferedForm } from '../forms/offered-form.ts'
import { Refusal } from '../http/problems.ts'
import type { Services } from '../services.ts'
import type { Owner } from '../store/drafts.ts'
import type { AttachedFile } from '../store/submissions.ts'
import { arrivedUpload } from '../uploads/arrival.ts'

const CHECKS_AT_ONCE = 8

const UNCHECKED: Record<Language, string> = {
  ckb: 'ئێستا نەتوانرا ئەم وەڵامە بپشکنرێت. دووبارە هەوڵ بدەرەوە',
  nkb: 'نوکە ئەڤ بەرسڤە نەهاتە پشکنین. جارەکا دی هەول بدە',
  ar: 'تعذّر التحقق من هذه الإجابة الآن. حاول مرة أخرى',
  en: 'This answer could not be checked just now. Try again',
}

/** The clean answers and their files, by the form's current version. Anything short of that is thrown as a refusal. */
export async function judge(services: Services, form: OfferedForm, owner: Owner, typed: unknown, language: Language) {
  const local = form.compiled.inspect(typed, { language })
  const [uploads, checks] = await Promise.all([
    verifyUploads(services, owner, local.uploads),
    runChecks(services, owner, local.checks),
  ])

  const errors = onePerField([...local.errors, ...uploads.errors, ...checks.errors])
  const { version } = form
  if (errors.length > 0) throw new Refusal(422, 'invalid_answers', 'Some answers are not valid.', { errors, version })
  if (checks.unchecked.length > 0) {
    const unchecked = checks.unchecked.map((pointer) => ({
      pointer,
      code: 'check_unavailable',
      message: UNCHECKED[language],
    }))
    const extras = { errors: onePerField(unchecked), version }
    throw new Refusal(503, 'check_unavailable', 'An answer could not be checked just now.', extras)
  }
  return { answers: local.answers, files: uploads.files }
}

function onePerField(errors: ServerError[]): ServerError[] {
  const seen = new Set<string>()
  return errors.filter(({ pointer }) => !seen.has(pointer) && seen.add(pointer))
}

async function verifyUploads(services: Services, { user, form }: Owner, answers: RemoteAnswers['uploads']) {
  const files: AttachedFile[] = []
  const errors: ServerError[] = []
  for (const answer of answers) {
    const upload = /^[\w-]{36}$/.test(answer.id) ? await services.store.uploads.find(answer.id) : undefined
    const file = upload?.user_id === user && upload.form_id === form && (await arrivedUpload(services, upload))
    // The limits are this question's, which need not be the one that the file was presigned for.
    if (file && acceptsType(answer.accept, file.type) && file.size <= (answer.maxBytes ?? Infinity)) {
      files.push({ pointer: answer.cleanPointer, id: file.id, name: file.name, type: file.type, size: file.size })
    } else {
      errors.push(answer.error())
    }
  }
  return { files, errors }
}

async function runChecks({ validation }: Services, { form }: Owner, checks: RemoteAnswers['checks']) {
  const errors: ServerError[] = []
  const unchecked: string[] = []
  for (let start = 0; start < checks.length; start += CHECKS_AT_ONCE) {
    // After one failure the submission cannot pass, so a long list does not wait out the time limit for every row.
    const isHopeless = unchecked.length > 0
    const batch = checks.slice(start, start + CHECKS_AT_ONCE)
    const verdicts = isHopeless
      ? []
      : await Promise.all(batch.map(({ url, pointer, value }) => validation.ask(url, { form, pointer, value })))
    for (const [index, check] of batch.entries()) {
      const verdict = verdicts[index]
      if (!verdict) unchecked.push(check.pointer)
      else if (!verdict.valid) errors.push({ ...check.error(verdict.labels), labels: verdict.labels })
    }
  }
  return { errors, unchecked }
}
