import { Text } from '@mantine/core';
import { CircleCheck, CircleMinus, CircleX, TriangleAlert, type LucideIcon } from 'lucide-react';
import { useEffect, useRef, type ReactNode } from 'react';
import {
  describeCertificate,
  hasFailed,
  stepTitles,
  verdictOf,
  type TestStep,
} from '../../../../shared/broker/connection-test';
import classes from './dialog.module.css';
import type { TestRun } from './use-test';

const marks: Record<TestStep['outcome'], [icon: LucideIcon, color: string]> = {
  passed: [CircleCheck, 'good'],
  warning: [TriangleAlert, 'warn'],
  failed: [CircleX, 'bad'],
  skipped: [CircleMinus, 'dimmed'],
};

function Step({ step, outcome, detail, remedy, chain }: TestStep): ReactNode {
  const [Icon, color] = marks[outcome];
  return (
    <li className={classes.step} data-outcome={outcome}>
      <Icon role="img" aria-hidden={false} aria-label={outcome} color={`var(--${color})`} />
      <b>{stepTitles[step]}</b>
      <div>
        <div style={outcome === 'failed' ? { color: 'var(--bad)' } : undefined}>{detail}</div>
        {remedy && <div className={classes.remedy}>{remedy}</div>}
        {chain?.map((certificate) => (
          <div
            key={certificate.fingerprint}
            className={classes.certificate}
            title={`SHA-256 ${certificate.fingerprint}`}
          >
            {describeCertificate(certificate)}
          </div>
        ))}
      </div>
    </li>
  );
}

function Steps({ title, steps }: { title: string; steps: TestStep[] }): ReactNode {
  return (
    <div>
      <div className="mono">{title}</div>
      <ul aria-label={title} className={classes.steps}>
        {steps.map((step) => (
          <Step key={step.step} {...step} />
        ))}
      </ul>
    </div>
  );
}

function verdict({ test, failure, isDone }: TestRun): [words: string, color: string] {
  if (!isDone) return ['Testing…', 'dimmed'];
  return test ? [verdictOf(test), hasFailed(test) ? 'bad' : 'good'] : [failure ?? '', 'bad'];
}

/** `isStale` says that the settings have changed since. */
export function TestReport({ run, isStale }: { run?: TestRun; isStale: boolean }): ReactNode {
  const [words, color] = run ? verdict(run) : [];
  const section = useRef<HTMLElement>(null);
  useEffect(() => {
    if (run?.isDone)
      section.current?.querySelector('[data-outcome="failed"]')?.scrollIntoView({ block: 'nearest' });
  }, [run]);
  return (
    <section ref={section} aria-label="Test" tabIndex={0} className={classes.report}>
      <div role="status">
        <Text size="xs" fw={600} c={`var(--${isStale ? 'dimmed' : color})`}>
          {words}
          {isStale && ' The settings have changed since.'}
        </Text>
      </div>
      {!run && (
        <Text size="xs" c="dimmed">
          A test goes step by step through each address: its name, TCP, TLS, the login and Data Hub. Where one
          fails, it says why and what to do. It changes nothing on the broker.
        </Text>
      )}
      {run?.test?.files && <Steps title="This machine" steps={[run.test.files]} />}
      {run?.test?.addresses.map(({ address, steps }) => (
        <Steps key={address} title={address} steps={steps} />
      ))}
    </section>
  );
}
