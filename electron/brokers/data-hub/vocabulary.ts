import { edgePaths } from '../../../shared/dialects/data-hub/routes';
import type { BrokerVocabulary } from '../../../shared/check/vocabulary';
import { asArray, asObject, asString, type JsonObject } from '../../../shared/json/value';
import type { RestSession } from '../rest-session';

async function itemsAt(session: RestSession, path: string): Promise<JsonObject[]> {
  const { json } = await session({ method: 'GET', path, allow: [400, 403, 404, 405, 500] });
  return asArray(asObject(json).items).map(asObject);
}

export async function readFunctions(session: RestSession): Promise<BrokerVocabulary['functions']> {
  return (await itemsAt(session, edgePaths.functions)).map((item) => {
    const metadata = asObject(item.metadata);
    return {
      id: asString(item.functionId),
      terminal: metadata.isTerminal === true,
      dataOnly: metadata.isDataOnly === true,
      licensed: metadata.inLicenseAllowed !== false,
      events: asArray(metadata.supportedEvents).map(asString),
      schema: asObject(item.schema),
    };
  });
}

/** Both lists are empty for an Edge older than 2025.10, or one that does not give them out. */
export async function readVocabulary(session: RestSession): Promise<BrokerVocabulary> {
  return {
    variables: (await itemsAt(session, edgePaths.variables)).map((item) => ({
      name: asString(item.variable),
      description: asString(item.description),
      kinds: (['data', 'behavior'] as const).filter((kind) =>
        asArray(item.policyType).includes(`${kind.toUpperCase()}_POLICY`),
      ),
    })),
    functions: await readFunctions(session),
  };
}
