import { isPolicyKind, nameOf, type Item } from '../broker/broker-state';
import { canonicalPolicy } from '../broker/policy-body';
import { dialectOf, type BrokerInfo } from '../dialects';
import { sameContent } from '../dialects/content';
import { parseJson } from '../json/parse';
import { toPointer, type JsonPath } from '../json/pointer';
import { isObject, sameJson, type Json, type JsonObject } from '../json/value';
import { listOf, shorten } from '../text/wording';

const maxListed = 4;

function differences(sent: Json | undefined, held: Json | undefined, path: JsonPath): string[] {
  if (sameJson(sent, held)) return [];
  if (isObject(sent) && isObject(held))
    return Object.keys({ ...sent, ...held }).flatMap((key) =>
      differences(sent[key], held[key], [...path, key]),
    );
  if (Array.isArray(sent) && Array.isArray(held) && sent.length === held.length)
    return sent.flatMap((item, index) => differences(item, held[index], [...path, index]));
  const verb = held === undefined ? 'dropped' : sent === undefined ? 'added' : 'changed';
  return path.length > 0 ? [`${verb} ${shorten(toPointer(path), 120)}`] : [];
}

/** Such as ": it dropped /a and changed /b". Empty where no field can be named. */
export function describeDifferences(
  info: BrokerInfo,
  item: Item,
  sent: JsonObject,
  held: JsonObject,
): string {
  const valueOf = (body: JsonObject): Json | undefined =>
    isPolicyKind(item.kind)
      ? canonicalPolicy(body)
      : parseJson(dialectOf(info).textOf(item.kind, body)).value;
  const found = differences(valueOf(sent), valueOf(held), []);
  const listed = found.length > maxListed ? [...found.slice(0, maxListed), 'more'] : found;
  return listed.length > 0 ? `: it ${listOf(listed)}` : '';
}

/** Says how a broker's copy differs from what it was sent, if it does. A broker may do that without an error. */
export function storedDifferently(
  info: BrokerInfo,
  item: Item,
  sent: JsonObject | undefined,
  held: JsonObject | undefined,
): string | undefined {
  if (!sent || !held || sameContent(info, item.kind, sent, held)) return undefined;
  return `The broker stored the ${nameOf(item)} differently${describeDifferences(info, item, sent, held)}.`;
}
