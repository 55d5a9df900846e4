import type { ReactNode } from 'react';
import { identityOf } from '../../../host/identity';
import { api } from '../../../host/link';
import { useLatestQuery } from '../../../host/use-latest-query';
import { Empty } from '../../../ui/empty';
import { flush } from '../../../workspace/autosave';
import { useFilledWorkspace } from '../../../workspace/store';
import { useTrafficView } from '../store';
import classes from '../traffic.module.css';
import { MessageActions } from './actions';
import { DetailView } from './detail';
import { MessageList } from './list';
import { TopicTreeView } from './tree';

function Selected({ number }: { number: number }): ReactNode {
  const workspace = useFilledWorkspace();
  const { data, error } = useLatestQuery({
    // An edit of a schema changes how the message is decoded.
    queryKey: ['traffic', 'message', number, identityOf(workspace)],
    queryFn: () => flush().then(() => api.traffic.message({ number })),
  });
  const close = (): void => useTrafficView.setState({ selected: undefined });
  return (
    <section aria-label="Message" className={classes.detail}>
      {error && <Empty title="This message cannot be shown">{error.message}</Empty>}
      {data && (
        <DetailView detail={data}>
          <MessageActions detail={data} onClose={close} />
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
