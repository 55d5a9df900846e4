import type { Service } from '../../shared/api/call';
import type { Listing, publishCalls } from '../../shared/api/publish';
import { Failure } from '../../shared/failure';
import type { SyncStatus } from '../../shared/publish/compare';
import { contentRows } from '../../shared/publish/contents';
import { planPull } from '../../shared/publish/pull';
import { previewedRequest, pulledFiles, pullRows } from '../../shared/publish/pull-preview';
import { pull, statusForPull, wholeStatusOf } from '../publish/pull';
import { resolve, setAgreed, type Resolved } from '../publish/resolve';
import { sidesOf } from '../publish/sides';
import { withProtoText } from '../publish/source-sides';
import { pairingOf, type OnlineTarget, type Target } from '../publish/target';

/** The part of the publish service that lists a broker, previews a pull and resolves conflicts. */

type Online = <T>(work: (target: OnlineTarget) => Promise<T>) => Promise<T>;

/** The service's ways to take its turn. */
interface Turns {
  offline: () => Target;
  online: Online;
  reading: Online;
  writing: (work: () => Promise<void>) => Promise<void>;
}

type Calls = Pick<
  Service<typeof publishCalls>,
  | 'contents'
  | 'sides'
  | 'previewPull'
  | 'pulledFiles'
  | 'pullPreviewed'
  | 'conflict'
  | 'resolve'
  | 'replayResolution'
>;

/** Each holds all of a broker's content. Two windows may each be showing one and fetching the next. */
const maxStoredViews = 4;

/** Retains the comparisons that are on show. */
function viewStore() {
  const views = new Map<number, { status: SyncStatus; pairing: string }>();
  let lastId = 0;
  return {
    show<Row>(target: Target, status: SyncStatus, rows: Row[]): Listing<Row> {
      views.set(++lastId, { status, pairing: pairingOf(target) }).delete(lastId - maxStoredViews);
      return { viewId: lastId, rows, warning: status.historyWarning };
    },
    shown(target: Target, viewId: number): SyncStatus {
      const view = views.get(viewId);
      if (view?.pairing !== pairingOf(target))
        throw new Failure('This list is out of date. Refresh it.', 'refused');
      return view.status;
    },
  };
}

export function contentsCalls({ offline, online, reading, writing }: Turns): Calls {
  const [contents, previews] = [viewStore(), viewStore()];
  // An undo may come when another broker is chosen, or none is connected.
  const resolutions: { target: Target; key: string; agreed: Resolved['agreed'] }[] = [];

  return {
    contents: ({ isGlance }) =>
      reading(async (target) => {
        const status = await wholeStatusOf(target, isGlance);
        return contents.show(target, status, contentRows(status));
      }),
    sides: ({ viewId, key }) => sidesOf(offline(), contents.shown(offline(), viewId), key),
    previewPull: ({ asked }) =>
      online(async (target) => {
        const status = await statusForPull(target);
        return previews.show(target, status, pullRows(status, new Set(asked)));
      }),
    pulledFiles({ viewId, only, key }) {
      const status = previews.shown(offline(), viewId);
      const files = pulledFiles(status, planPull(status, previewedRequest(only)), key);
      return Promise.all(files.map((file) => withProtoText(offline().runtime, status, file)));
    },
    pullPreviewed: ({ viewId, only }) =>
      online((target) => pull(target, previewedRequest(only), previews.shown(target, viewId))),
    conflict: ({ key }) => online(async (target) => sidesOf(target, await statusForPull(target), key)),
    resolve: ({ key, stamp, picks }) =>
      online(async (target) => {
        const { changes, before, agreed } = await resolve(target, key, stamp, new Map(picks));
        return { changes, before, resolutionId: resolutions.push({ target, key, agreed }) - 1 };
      }),
    replayResolution: ({ resolutionId, isUndone }) =>
      writing(async () => {
        const found = resolutions[resolutionId];
        if (found)
          await setAgreed(found.target, found.key, isUndone ? found.agreed.before : found.agreed.after);
      }),
  };
}
