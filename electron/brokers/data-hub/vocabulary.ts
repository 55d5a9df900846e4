import { edgePaths } from '../../../shared/dialects/data-hub/routes';
import type { BrokerVocabulary } from '../../../shared/check/vocabulary';
import { asArray, asObject, asString, type JsonObject } from '../../../shared/json/value';
import type { RestSession } from '../rest-session';

/** Both lists are empty for an Edge older than 2025.10. */
export async function readVocabulary(session: RestSession): Promise<BrokerVocabulary> {
  async function itemsAt(path: string): Promise<JsonObject[]> {
    const { json } = await session({ method: 'GET', path, allow: [404] });
    return asArray(asObject(json).items).map(asObject);
  }
  return {
    variables: (await itemsAt(edgePaths.variables)).map((item) => ({
      name: asString(item.variable),
      description: asString(item.description),
      kinds: (['data', 'behavior'] as const).filter((kind) =>
        asArray(item.policyType).includes(`${kind.toUpperCase()}_POLICY`),
      ),
    })),
    functions: (await itemsAt(edgePaths.functions)).map((item) => {
      const metadata = asObject(item.metadata);
      return {
        id: asString(item.functionId),
        terminal: metadata.isTerminal === true,
        dataOnly: metadata.isDataOnly === true,
        licensed: metadata.inLicenseAllowed !== false,
        events: asArray(metadata.supportedEvents).map(asString),
        schema: asObject(item.schema),
      };
    }),
  };
}
