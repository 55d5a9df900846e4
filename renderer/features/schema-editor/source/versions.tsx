import { Anchor, Button, Group, NativeSelect, UnstyledButton } from '@mantine/core';
import { useMemo, useState, type ReactNode } from 'react';
import { toJsonText } from '../../../../shared/json/value';
import {
  mainFileOf,
  metaFile,
  sameSource,
  type Files,
  type Source,
  type Version,
} from '../../../../shared/schema/source';
import type { SourceDraft } from '../../../../shared/workspace/draft';
import { pinsOf } from '../../../../shared/workspace/pins';
import { addVersion } from '../../../../shared/workspace/schema-edits';
import { CodeDiff } from '../../../code-editor/code-diff';
import { openDraft } from '../../../frame/layout';
import { identityOf } from '../../../host/identity';
import { useLatestQuery } from '../../../host/use-latest-query';
import { notify } from '../../../ui/notify';
import { Split } from '../../../ui/split';
import { Tag } from '../../../ui/tag';
import { edit, undo } from '../../../workspace/history';
import { useWorkspace } from '../../../workspace/store';
import { languageOf } from './language';
import classes from './source.module.css';

export interface VersionsProps {
  draft: SourceDraft;
  /** The files of a version as text for people, where they are not that already. */
  readable?: (source: Source) => Promise<Files>;
  /** What a change from one version to another means, below the list. */
  explain?: (before: Version, after: Version) => ReactNode;
  /** A version's fields, as another view than its files. */
  outline?: (version: Version) => ReactNode;
}

function restore(draft: SourceDraft, { number, source }: Version): void {
  const entry = edit(addVersion(draft, source), { label: `restore version ${number}` });
  if (entry)
    notify(`Restored version ${number} as a new version.`, { label: 'Undo', run: () => undo(entry) });
}

function Difference({
  before,
  after,
  readable,
  fields,
  line,
}: { before: Source; after: Source; line?: number; fields?: ReactNode } & Pick<
  VersionsProps,
  'readable'
>): ReactNode {
  const filesOf = async (source: Source): Promise<Files> => ({
    ...((await readable?.(source)) ?? source.files),
    [metaFile]: toJsonText(source.settings),
  });
  const { data } = useLatestQuery({
    queryKey: ['versions', 'files', identityOf(before), identityOf(after)],
    queryFn: () => Promise.all([filesOf(before), filesOf(after)]),
  });
  const [old = {}, next = {}] = data ?? [];
  const [picked, setPicked] = useState<string>();
  const [showsFields, setShowsFields] = useState(false);
  const names = Object.keys({ ...next, ...old });
  const changed = names.filter((name) => old[name] !== next[name]);
  const name =
    names.find((each) => each === picked) ??
    (line && names.length > 0 ? mainFileOf(after) : changed[0]) ??
    names[0];
  return (
    <>
      <div className={classes.files} role="group" aria-label="Files">
        {fields && (
          <UnstyledButton
            className={classes.file}
            aria-pressed={showsFields}
            onClick={() => setShowsFields(true)}
          >
            Fields
          </UnstyledButton>
        )}
        {names.map((each) => (
          <UnstyledButton
            key={each}
            className={classes.file}
            aria-pressed={each === name && !showsFields}
            onClick={() => {
              setPicked(each);
              setShowsFields(false);
            }}
          >
            {changed.includes(each) ? `${each} (changed)` : each}
          </UnstyledButton>
        ))}
      </div>
      <div className={classes.body}>
        {showsFields && fields}
        {name && !showsFields && (
          <CodeDiff
            label="Difference"
            line={name === mainFileOf(after) ? line : undefined}
            language={languageOf(name)}
            before={old[name] ?? ''}
            after={next[name] ?? ''}
          />
        )}
      </div>
    </>
  );
}

/** The history of a schema or script: who pins which version, and what differs between any two. */
export function Versions({
  draft,
  initial,
  line,
  readable,
  explain,
  outline,
}: VersionsProps & { initial?: number; line?: number }): ReactNode {
  const workspace = useWorkspace((state) => state.workspace);
  const pins = useMemo(() => pinsOf(workspace, draft), [workspace, draft]);
  const [picked, setPicked] = useState<{ after?: number; before?: number }>({ after: initial });
  const { versions, frozen } = draft;
  const latest = versions.at(-1);
  const after = versions.find(({ number }) => number === picked.after) ?? latest;
  if (!after) return null;
  const before =
    versions.find(({ number }) => number === picked.before) ?? versions[versions.indexOf(after) - 1] ?? after;

  const restorable = sameSource(after.source, draft.source) ? before : after;

  const list = (
    <div className={classes.scroll} role="group" aria-label="Versions">
      {versions.toReversed().map((version) => {
        const { number } = version;
        const own = pins.filter(
          (pin) => pin.version === String(number) || (pin.version === 'latest' && version === latest),
        );
        return (
          <div key={number} className={classes.version} data-selected={version === after || undefined}>
            <Group gap={6} wrap="nowrap">
              <UnstyledButton
                flex={1}
                fz="xs"
                fw={600}
                aria-pressed={version === after}
                onClick={() => setPicked({ after: number })}
              >
                Version {number}
              </UnstyledButton>
              {version === latest && (
                <Tag tone="accent">{versions.length > frozen.length ? 'draft' : 'latest'}</Tag>
              )}
            </Group>
            <Group gap="0 8px" c="dimmed">
              {own.length === 0 && 'No policy uses it'}
              {own.map(({ policyId, policyKey, version: pinned, path }) => (
                <Anchor
                  key={policyKey + pinned}
                  component="button"
                  size="xs"
                  onClick={() => openDraft(policyKey, { file: policyKey, path })}
                >
                  {pinned === 'latest' ? `${policyId} (follows latest)` : policyId}
                </Anchor>
              ))}
            </Group>
          </div>
        );
      })}
    </div>
  );

  const comparison = (
    <div className={classes.column}>
      <div className={classes.bar}>
        {versions.length === 1 ? (
          <span className="dimmed">
            There is one version. Freeze or publish it, and later edits show here as changes.
          </span>
        ) : (
          <>
            <NativeSelect
              aria-label="Compare with"
              value={String(before.number)}
              data={versions.map(({ number }) => ({ value: String(number), label: `Version ${number}` }))}
              onChange={(event) =>
                setPicked({ after: after.number, before: Number(event.currentTarget.value) })
              }
            />
            <span>to version {after.number}</span>
            <span className={classes.spacer} />
            <Button
              variant="default"
              disabled={sameSource(restorable.source, draft.source)}
              onClick={() => restore(draft, restorable)}
            >
              Restore version {restorable.number}
            </Button>
          </>
        )}
      </div>
      <Difference
        before={before.source}
        after={after.source}
        readable={readable}
        line={after.number === initial ? line : undefined}
        fields={outline?.(after)}
      />
    </div>
  );

  const explanation = before !== after && explain?.(before, after);
  const side = explanation ? (
    <div className={classes.scroll}>
      <div style={{ maxHeight: 170, overflowY: 'auto' }}>{list}</div>
      {explanation}
    </div>
  ) : (
    list
  );
  return (
    <Split label="Resize the list of versions" side="right" size={280} min={200} pane={side}>
      {comparison}
    </Split>
  );
}
