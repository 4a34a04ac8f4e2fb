import { useMemo } from 'react'
import { LANGUAGE_NAMES } from '../../core/check/vocabulary.ts'
import type { Form } from '../../core/questions/evaluate.ts'
import { HostedFlow, type HostedFlowProps } from '../../renderer/hosted-flow.tsx'
import { useHostedSession } from '../../renderer/session/use-hosted-session.ts'
import { pretendedNow, type Settings } from './settings.ts'
import { simulatedServices } from './simulated-services.ts'

interface SheetsProps extends HostedFlowProps {
  form: Form
  settings: Settings
  answers: unknown
}

/** The form in one language or two. They share a session, and so their answers, errors, checks and uploads. */
export function Sheets({ form, settings, answers, onChange, onResult, ...flow }: SheetsProps) {
  const now = useMemo(() => pretendedNow(settings.now, form.zone), [settings.now, form.zone])
  const session = useHostedSession(form, {
    ...simulatedServices(settings, form),
    servicesKey: settings.checks,
    context: settings.context,
    now,
    answers,
  })
  const languages = new Set([settings.language, settings.beside === 'none' ? settings.language : settings.beside])
  return (
    <div className={settings.isPhone ? 'studio-sheets studio-phone' : 'studio-sheets'}>
      {[...languages].map((language, index) => (
        <section key={index} className="studio-sheet" aria-label={`The form in ${LANGUAGE_NAMES[language]}`}>
          <HostedFlow
            {...flow}
            {...(index === 0 && { answers, onChange, onResult })}
            session={session}
            language={language}
          />
        </section>
      ))}
    </div>
  )
}
