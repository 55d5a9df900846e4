import { Button, Menu, Tabs, TextInput } from '@mantine/core';
import { Merge, Split } from 'lucide-react';
import { useMemo, type ReactNode } from 'react';
import { reasonToSkip } from '../../../shared/discovery/drafts';
import { commonFilter } from '../../../shared/discovery/filters';
import type { Findings, Group } from '../../../shared/discovery/findings';
import { idFault } from '../../../shared/policy/id';
import { listOf, sentence, shorten } from '../../../shared/text/wording';
import { showDialog } from '../../ui/dialog';
import { attempt } from '../../ui/notify';
import { OptionSearch } from '../../ui/option-list';
import { Tag } from '../../ui/tag';
import { useFilledWorkspace } from '../../workspace/store';
import classes from './discover.module.css';
import { FoundOffenders } from './found-offenders';
import { merge, reviewGroup, split } from './review';
import { SchemaView } from './schema-view';
import { useDiscovery } from './store';

const maxOffered = 500;
const namedLevels = (filter: string): number =>
  filter.split('/').filter((name) => !/^[+#]$/.test(name)).length;

/** The groups that give the narrowest filter come first. */
async function askToMerge({ filter }: Group, groups: readonly Group[]): Promise<void> {
  const others = groups
    .flatMap((other) =>
      other.filter === filter ? [] : { title: other.filter, merged: commonFilter([filter, other.filter]) },
    )
    .sort((a, b) => namedLevels(b.merged) - namedLevels(a.merged))
    .slice(0, maxOffered);
  const other = await showDialog<string>(
    `Merge ${shorten(filter)} with`,
    (close) => (
      <OptionSearch
        label="Find a group"
        options={others.map(({ title, merged }) => ({
          title,
          detail: `Gives ${merged}, and takes in every group under that`,
          pick: () => close(title),
        }))}
      />
    ),
    560,
  );
  if (other !== undefined) await merge(filter, other);
}

function SplitMenu({ group }: { group: Group }): ReactNode {
  return (
    <Menu position="bottom-end">
      <Menu.Target>
        <Button variant="default" leftSection={<Split />} disabled={group.splits.length === 0}>
          Split
        </Button>
      </Menu.Target>
      <Menu.Dropdown>
        <Menu.Label>One group for each name. New names will match none.</Menu.Label>
        {group.splits.map((by) => (
          <Menu.Item key={by.level} onClick={() => attempt(() => split(group, by))}>
            Level {by.level + 1}: {shorten(listOf(by.names))}
          </Menu.Item>
        ))}
      </Menu.Dropdown>
    </Menu>
  );
}

export function GroupView({ group, findings }: { group: Group; findings: Findings }): ReactNode {
  const { filter } = group;
  const id = useDiscovery(({ reviews }) => reviews.get(filter)?.id ?? group.id);
  const reason = reasonToSkip(useFilledWorkspace(), group);
  const offenders = useMemo(
    () => findings.offenders.filter((each) => each.filter === filter),
    [findings, filter],
  );
  const fault = idFault(id);
  return (
    <section aria-label="Group" className={classes.detail}>
      <div className={classes.tools}>
        {reason ? (
          <span className="dimmed" style={{ flex: 1, alignSelf: 'center' }}>
            No new drafts: {reason}.
          </span>
        ) : (
          <TextInput
            aria-label="Name of the drafts"
            flex={1}
            leftSection="Name"
            leftSectionWidth={50}
            spellCheck={false}
            value={id}
            error={fault && sentence(fault)}
            onChange={(event) => reviewGroup(group, { id: event.currentTarget.value })}
          />
        )}
        <Button
          variant="default"
          leftSection={<Merge />}
          disabled={findings.groups.length < 2}
          onClick={() => attempt(() => askToMerge(group, findings.groups))}
        >
          Merge…
        </Button>
        <SplitMenu group={group} />
      </div>
      <Tabs defaultValue="schema" keepMounted={false} className={classes.tabs}>
        <Tabs.List aria-label="About the group" px={4}>
          <Tabs.Tab value="schema">{group.schema ? 'Schema' : 'Example'}</Tabs.Tab>
          {group.schema && (
            <Tabs.Tab value="offenders">
              Offenders{' '}
              {offenders.length > 0 && <Tag tone="bad">{offenders.length.toLocaleString('en-US')}</Tag>}
            </Tabs.Tab>
          )}
        </Tabs.List>
        <Tabs.Panel value="schema" className={classes.fill}>
          <SchemaView group={group} isFixed={reason !== undefined} />
        </Tabs.Panel>
        <Tabs.Panel value="offenders" className={classes.fill}>
          <FoundOffenders offenders={offenders} />
        </Tabs.Panel>
      </Tabs>
    </section>
  );
}
