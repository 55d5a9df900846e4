import { readEvent, type EventJson } from '../../../shared/engine/event';
import { fixedClock, writeTest } from '../../../shared/testing/test';
import { addDocument } from '../../../shared/workspace/changes';
import { openDraft } from '../../frame/layout';
import { suggestId } from '../../frame/new-draft';
import { notify } from '../../ui/notify';
import { edit } from '../../workspace/history';
import { currentWorkspace } from '../../workspace/store';
import { outcomeOf } from './outcome';
import { runEvents } from './use-run';

/** Saves the events with all that they do now as what is expected. */
export async function saveAsTest(events: EventJson[]): Promise<void> {
  const { traces, encodedWith } = await runEvents(
    events.map((event) => ({ ...event, timestamp: event.timestamp ?? fixedClock })),
  );
  const telling =
    traces.find(({ outcome }) => outcome !== 'delivered') ??
    traces.findLast(({ event }) => event.message) ??
    traces[0];
  const words = telling
    ? [telling.policies.at(-1)?.id ?? 'unmatched', outcomeOf(telling).word.toLowerCase()]
    : ['test'];
  const id = suggestId('test', words.join('-'));
  const runs = traces.map((trace, index) => ({
    trace,
    step: { event: readEvent(events[index]), encodeWith: encodedWith[index] ?? undefined },
  }));
  const { key, changes } = addDocument(currentWorkspace(), 'test', id, writeTest(id, runs));
  edit(changes, { label: `add ${id}` });
  notify(`Saved as the test ${id}.`, { label: 'Open', run: () => openDraft(key) });
}
