import { Anchor, Button, Group, Stack, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import { keyOf } from '../../../shared/broker/broker-state';
import { deletes, describePin, describeStep, type Step } from '../../../shared/publish/step';
import { jsonSchemaFile } from '../../../shared/schema/source';
import { listOf, sentence } from '../../../shared/text/wording';
import { CodeDiff } from '../../code-editor/code-diff';
import { openDraft } from '../../frame/layout';
import { Banner } from '../../ui/banner';
import { attempt } from '../../ui/notify';
import { SmallButton } from '../../ui/small-button';
import { applyFix } from '../../workspace/quick-fix';
import { useBrokers } from '../brokers';
import { resolveConflict, showContents } from './open-views';
import { pull } from './pull';

export function StepDetail({ step, isRollback }: { step: Step; isRollback: boolean }): ReactNode {
  const { conflict, file, versions, fix } = step;
  const isOnline = useBrokers(({ link }) => link === 'online');
  const takeTheirs = (label: string): ReactNode => (
    <Button
      size="compact-xs"
      variant="default"
      flex="none"
      disabled={!isOnline}
      onClick={() => attempt(() => pull({ only: [keyOf(step)], overwrite: true }))}
    >
      {label}
    </Button>
  );
  const fixButton = fix && file && (
    <Button
      size="compact-xs"
      variant="default"
      flex="none"
      onClick={() => attempt(() => applyFix({ file: `${file}/${jsonSchemaFile}`, path: fix.path, fix }))}
    >
      {fix.label}
    </Button>
  );
  const notes = [
    ...(versions.length > 0 ? [`It becomes version ${listOf(versions.map(String))} on the broker.`] : []),
    ...step.notes,
    ...step.pins.map(describePin),
  ];
  return (
    <Stack component="section" aria-label="Change" h="100%" gap={0}>
      <Group px="sm" py={6} gap="xs" wrap="nowrap" align="baseline">
        <Text size="xs" flex={1} style={{ overflowWrap: 'anywhere' }}>
          <b>{sentence(describeStep(step))}</b> <span className="dimmed">{notes.join(' ')}</span>
        </Text>
        {conflict && (
          <Anchor component="button" size="xs" flex="none" onClick={() => showContents({ key: keyOf(step) })}>
            See the broker
          </Anchor>
        )}
        {file && (
          <Anchor component="button" size="xs" flex="none" onClick={() => openDraft(file)}>
            Open the draft
          </Anchor>
        )}
      </Group>
      {conflict && (
        <Banner
          tone={conflict.leftAlone ? 'accent' : conflict.cause === 'shallow' ? 'warn' : 'bad'}
          actions={
            <>
              <SmallButton disabled={!isOnline} run={() => resolveConflict(keyOf(step))}>
                Resolve…
              </SmallButton>
              {step.before !== '' &&
                conflict.cause !== 'revert' &&
                takeTheirs(conflict.cause === 'hotfix' ? 'Adopt the hotfix' : "Take the broker's")}
            </>
          }
        >
          {conflict.reason} Tick it to {deletes(step) ? 'delete it' : 'publish the draft'} anyway.
        </Banner>
      )}
      {step.action === 'delete' && !isRollback && (
        <Banner tone="warn" actions={takeTheirs('Restore the draft')}>
          Its draft was deleted. It stays on the broker unless you tick it.
        </Banner>
      )}
      {step.obstacle && <Banner tone="bad">{step.obstacle}</Banner>}
      {step.warnings.map((warning) => (
        <Banner key={warning} tone="warn" actions={warning === fix?.warning && fixButton}>
          {warning}
        </Banner>
      ))}
      <div style={{ flex: 1, minHeight: 0 }}>
        <CodeDiff
          key={keyOf(step)}
          inline
          label="On the broker, now and afterwards"
          language={step.kind === 'script' ? 'javascript' : 'json'}
          before={step.before}
          after={step.after}
        />
      </div>
    </Stack>
  );
}
