import { useState, type ComponentProps } from 'react'
import type { ValidationResult } from '../../core/runtime.ts'
import { useTranslator } from '../../renderer/language/language-provider.tsx'
import { Drawer } from '../controls/drawer.tsx'
import { TabPanel, Tabs } from '../controls/tabs.tsx'
import { countSimulated, Simulation } from './simulation.tsx'

type InspectorProps = ComponentProps<typeof Simulation> & { result: ValidationResult | undefined }

export function Inspector({ result, ...simulation }: InspectorProps) {
  const { t } = useTranslator()
  const [tab, setTab] = useState('answers')
  const [isOpen, setOpen] = useState(() => matchMedia('(width >= 56rem)').matches)
  const tabs = [
    { id: 'answers', title: t('studio:cleanAnswers') },
    { id: 'errors', title: t('studio:answerErrors'), count: result?.errors.length },
    { id: 'simulation', title: t('studio:simulate'), count: countSimulated(simulation.settings) },
  ]
  const select = (id: string) => {
    setTab(id)
    setOpen(true)
  }
  return (
    <Drawer
      name="results"
      isOpen={isOpen}
      onToggle={setOpen}
      head={<Tabs label={t('studio:results')} tabs={tabs} selected={tab} onSelect={select} />}
    >
      <TabPanel id="answers" selected={tab} scrolls>
        <Json value={result?.answers ?? {}} />
      </TabPanel>
      <TabPanel id="errors" selected={tab} scrolls>
        <Json value={result?.errors ?? []} />
      </TabPanel>
      <TabPanel id="simulation" selected={tab}>
        <Simulation {...simulation} />
      </TabPanel>
    </Drawer>
  )
}

/** Right-to-left strings are isolated, or they would carry their quotes and commas to the wrong side. */
function Json({ value }: { value: unknown }) {
  const validators = JSON.stringify(value, null, 2).split(/("(?:[^"\\]|\\.)*")/)
  return (
    <pre className="studio-json" dir="ltr">
      {validators.map((piece, index) => (/[\u0590-\u08ff]/.test(piece) ? <bdi key={index}>{piece}</bdi> : piece))}
    </pre>
  )
}
