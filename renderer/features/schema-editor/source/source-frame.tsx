import { Button, SegmentedControl, UnstyledButton } from '@mantine/core';
import { Snowflake } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { isError } from '../../../../shared/problem';
import { mainFileOf, metaFile } from '../../../../shared/schema/source';
import { compareNaturally } from '../../../../shared/text/natural-order';
import type { SourceDraft } from '../../../../shared/workspace/draft';
import { useReveal } from '../../../frame/layout';
import type { Place } from '../../../ui/place';
import { Split } from '../../../ui/split';
import { useDraftProblems } from '../../problems';
import { canFreeze, freezeDraft } from './actions';
import classes from './source.module.css';
import { Versions, type VersionsProps } from './versions';

interface Props extends VersionsProps {
  /** In the bar, after the switch between the draft and its versions. */
  summary?: ReactNode;
  /** On the right of the editor. */
  aside: ReactNode;
  /** At the end of the row of files. */
  fileActions?: (name: string) => ReactNode;
  /** A view that is no file, and comes before them in their row. */
  form?: { title: string; isShown: boolean; show: (isShown: boolean) => void; view: ReactNode };
  children: (name: string) => ReactNode;
}

interface View {
  mode: string;
  name?: string;
  version?: number;
  /** The request to show a place that this view answers. */
  reveal?: Place;
}

function viewOf({ key }: SourceDraft, reveal: Place): View {
  const name = reveal.file?.slice(key.length + 1);
  const version = /^versions\/(\d+)\//.exec(name ?? '')?.[1];
  return version ? { mode: 'versions', version: Number(version), reveal } : { mode: 'draft', name, reveal };
}

/** What the editors of schemas and scripts share: the files of the draft, and its versions. */
export function SourceFrame(props: Props): ReactNode {
  const { draft, summary, aside, fileActions, form, children, ...versions } = props;
  const reveal = useReveal(draft.key);
  const problems = useDraftProblems(draft.key);
  const [view, setView] = useState<View>({ mode: 'draft' });
  if (reveal && reveal !== view.reveal) setView(viewOf(draft, reveal));
  // A command may ask for the form, or for the text, while the versions are in front.
  const [showedForm, setShowedForm] = useState(form?.isShown);
  if (showedForm !== form?.isShown) {
    setShowedForm(form?.isShown);
    if (!reveal) setView({ ...view, mode: 'draft' });
  }

  const main = mainFileOf(draft.source);
  const names = [
    ...new Set([main, ...Object.keys(draft.source.files).sort(compareNaturally), metaFile]),
  ].filter(Boolean);
  const name = names.find((each) => each === view.name) ?? names[0] ?? metaFile;
  const number = draft.versions.at(-1)?.number;
  const isBroken = (each: string): boolean =>
    problems.some((problem) => isError(problem) && problem.file === `${draft.key}/${each}`);

  const editor = (
    <div className={classes.column}>
      <div className={classes.files} role="group" aria-label="Files">
        {form && (
          <UnstyledButton
            className={classes.file}
            aria-pressed={form.isShown}
            onClick={() => form.show(true)}
          >
            {form.title}
          </UnstyledButton>
        )}
        {names.map((each) => (
          <UnstyledButton
            key={each}
            className={classes.file}
            aria-pressed={each === name && !form?.isShown}
            data-broken={isBroken(each) || undefined}
            onClick={() => {
              setView({ ...view, name: each });
              form?.show(false);
            }}
          >
            {each}
          </UnstyledButton>
        ))}
        <span className={classes.spacer} />
        {!form?.isShown && fileActions?.(name)}
      </div>
      <div className={classes.body}>{form?.isShown ? form.view : children(name)}</div>
    </div>
  );

  return (
    <div className={classes.column}>
      <div className={classes.bar}>
        <SegmentedControl
          aria-label="View"
          value={view.mode}
          data={[
            { value: 'draft', label: 'Draft' },
            { value: 'versions', label: `Versions (${draft.versions.length})` },
          ]}
          onChange={(mode) => setView({ ...view, mode })}
        />
        {summary}
        <span className={classes.spacer} />
        <span className={`dimmed ${classes.roomy}`}>
          {canFreeze(draft) ? `Version ${number}, not frozen` : `Version ${number}, frozen`}
        </span>
        <Button
          variant="default"
          leftSection={<Snowflake />}
          disabled={!canFreeze(draft)}
          title="Keeps this content under its number. Later edits make the next version."
          onClick={() => freezeDraft(draft)}
        >
          Freeze
        </Button>
      </div>
      <div className={classes.body}>
        {view.mode === 'versions' ? (
          <Versions
            key={view.version}
            draft={draft}
            initial={view.version}
            line={view.reveal?.line}
            {...versions}
          />
        ) : (
          <Split
            label="Resize the side panel"
            side="right"
            size={340}
            min={240}
            maxIfCramped={256}
            pane={aside}
          >
            {editor}
          </Split>
        )}
      </div>
    </div>
  );
}
