import type { ReactNode } from 'react';
import { Empty } from '../../ui/empty';
import { SmallButton } from '../../ui/small-button';
import { askToCheck, cancelCheck, useCaptureCheck } from './capture-check';
import { SessionsView } from './sessions-view';

export function CapturePage(): ReactNode {
  const { path, progress, failure } = useCaptureCheck();
  const choose = <SmallButton run={askToCheck}>Check a capture…</SmallButton>;
  const cancel = <SmallButton run={cancelCheck}>Cancel</SmallButton>;
  if (failure)
    return (
      <Empty title="This capture cannot be checked" actions={choose}>
        {failure}
      </Empty>
    );
  if (path === undefined)
    return (
      <Empty title="Check Sparkplug sessions" actions={choose}>
        See the nodes and devices in a capture, and where they break the session rules. For a broker, use the
        Traffic panel.
      </Empty>
    );
  const name = path.split(/[\\/]/).at(-1);
  if (!progress) return <Empty title={`Reading ${name}…`} actions={cancel} />;
  return (
    <SessionsView key={path} progress={progress}>
      <span className="truncate dimmed" title={path}>
        {name}
        {progress.share !== undefined && `, ${Math.floor(100 * progress.share)}% read`}
      </span>
      {progress.share === undefined ? choose : cancel}
    </SessionsView>
  );
}
