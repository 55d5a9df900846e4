import { kinds } from '../../../shared/broker/broker-state';
import { behaviorStatesPath, legacyTrialPath, trialPath } from '../../../shared/dialects/data-hub/routes';
import type { BehaviorState } from '../../../shared/engine/engine';
import type { Broker } from '../mqtt/broker';
import type { Access } from './access';
import { clientRoutes } from './client-routes';
import { collectionRoutes } from './collection-routes';
import { edgeRoutes } from './edge-routes';
import type { Hub } from './hub';
import { clientNotFound, plainRefusal } from './refusal';
import type { Flavor, Routes } from './route';

interface Parts {
  hub: Hub;
  flavor: Flavor;
  access: Access;
  broker: Broker;
}

function describeState({
  policyId,
  modelId,
  state,
  stateType,
  since,
  history,
  modelArguments,
}: BehaviorState): object {
  const { minPublishes = 0, maxPublishes = -1 } = modelArguments;
  const counts =
    modelId === 'Publish.quota' ? { publishCount: history.publishCount, minPublishes, maxPublishes } : {};
  return {
    policyId,
    behaviorId: modelId,
    stateName: state,
    stateType,
    firstSetAt: new Date(since).toISOString(),
    arguments: modelArguments,
    variables: Object.fromEntries(
      Object.entries(counts).map(([name, value]) => [name, JSON.stringify(value)]),
    ),
  };
}

/** The sandbox needs no licence, so a trial changes nothing but the next answer. */
function trialRoutes(): Routes {
  let isRunning = false;
  const handlers: Routes[string] = {
    POST() {
      if (isRunning) throw plainRefusal(400, 'Trial mode already enabled', 'The trial is running.');
      isRunning = true;
      return { status: 204 };
    },
  };
  return { [trialPath]: handlers, [legacyTrialPath]: handlers };
}

/** Every route of the sandbox's REST API. */
export function routesOf({ hub, flavor, access, broker }: Parts): Routes {
  return {
    ...Object.fromEntries(kinds.flatMap((kind) => Object.entries(collectionRoutes(hub, flavor, kind)))),
    [`${behaviorStatesPath}/:id`]: {
      GET({ id }) {
        if (!broker.online.has(id)) throw clientNotFound(id);
        return { status: 200, body: { items: broker.enforcer.statesOf(id).map(describeState) } };
      },
    },
    // Edge has none of these, but the app's client tools should work whatever the sandbox imitates.
    ...clientRoutes(broker),
    ...(flavor === 'edge' ? { ...edgeRoutes, ...access.routes } : trialRoutes()),
  };
}
