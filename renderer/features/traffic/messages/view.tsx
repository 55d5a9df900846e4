import { useCallback, type ReactNode } from 'react';
import { api } from '../../../host/link';
import { useAnswer } from '../../../host/use-answer';
import { Empty } from '../../../ui/empty';
import { flush } from '../../../workspace/autosave';
import { useWorkspace } from '../../../workspace/store';
import { useTrafficView } from '../store';
import classes from '../traffic.module.css';
import { MessageActions } from './actions';
import { DetailView } from './detail';
import { MessageList } from './list';
import { TopicTreeView } from './tree';

function Selected({ number }: { number: number }): ReactNode {
  const workspace = useWorkspace((state) => state.workspace);
  // eslint-disable-next-line react-hooks/exhaustive-deps -- An edit of a schema changes how the message reads.
  const ask = useCallback(() => flush().then(() => api.traffic.message({ number })), [number, workspace]);
  const { value, failure } = useAnswer(ask);
  const close = (): void => useTrafficView.setState({ selected: undefined });
  return (
    <section aria-label="Message" className={classes.detail}>
      {failure !== undefined && <Empty title="This message cannot be shown">{failure}</Empty>}
      {value && (
        <DetailView detail={value}>
          <MessageActions detail={value} onClose={close} />
        </DetailView>
      )}
    </section>
  );
}

export function MessagesView(): ReactNode {
  const selected = useTrafficView((view) => view.selected);
  return (
    <>
      <TopicTreeView />
      <MessageList />
      {selected !== undefined && <Selected number={selected} />}
    </>
  );
}
