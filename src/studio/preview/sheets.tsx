import { useMemo } from 'react'
import { languageName } from '../../authoring/texts/names.ts'
import type { Form } from '../../core/tooling.ts'
import { HostedFlow, type HostedFlowProps } from '../../renderer/hosted-flow.tsx'
import { useTranslator } from '../../renderer/language/language-provider.tsx'
import { useHostedStore } from '../../renderer/state/use-hosted-store.ts'
import { pretendedNow, simulatedClaims, type Settings } from './settings.ts'
import { simulatedServices } from './simulated-services.ts'

interface SheetsProps extends HostedFlowProps {
  form: Form
  settings: Settings
  answers: unknown
}

/** The form in one language or two. They share a session, and so their answers, errors, checks and uploads. */
export function Sheets({ form, settings, answers, onChange, onResult, ...flow }: SheetsProps) {
  const { t } = useTranslator()
  const now = useMemo(() => pretendedNow(settings.now, form.zone), [settings.now, form.zone])
  const session = useHostedStore(form, {
    ...simulatedServices(settings, form),
    servicesKey: settings.checks,
    context: settings.context,
    claims: simulatedClaims(settings),
    now,
    answers,
  })
  const languages = new Set([settings.language, settings.beside === 'none' ? settings.language : settings.beside])
  return (
    <div className={settings.isPhone ? 'studio-sheets studio-phone' : 'studio-sheets'}>
      {[...languages].map((language, index) => (
        <section
          key={index}
          className="studio-sheet"
          aria-label={t('studio:formIn', { language: languageName(t, language) })}
        >
          <HostedFlow
            {...flow}
            {...(index === 0 && { answers, onChange, onResult })}
            store={session}
            language={language}
          />
        </section>
      ))}
    </div>
  )
}
