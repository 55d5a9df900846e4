import { dialectOf, type BrokerInfo } from './index';
import { isPolicyKind, type BrokerEntry, type Kind } from '../broker/broker-state';
import { canonicalPolicy } from '../broker/policy-body';
import { sameJson, type JsonObject } from '../json/value';

/** Whether two bodies mean the same. Two that are both missing do. */
export function sameAsSent(info: BrokerInfo, kind: Kind, a?: JsonObject, b?: JsonObject): boolean {
  if (!a || !b) return a === b;
  if (sameJson(a, b)) return true;
  return isPolicyKind(kind)
    ? sameJson(canonicalPolicy(a), canonicalPolicy(b))
    : dialectOf(info).sameSource(a, b);
}

/** Whether two bodies mean the same, as far as this broker's answers show. */
export function sameContent(info: BrokerInfo, kind: Kind, a?: JsonObject, b?: JsonObject): boolean {
  const { answerFor } = dialectOf(info);
  return answerFor && a && b
    ? sameAsSent(info, kind, answerFor(a), answerFor(b))
    : sameAsSent(info, kind, a, b);
}

export function sameVersions(
  info: BrokerInfo,
  kind: Kind,
  a: readonly BrokerEntry[] = [],
  b: readonly BrokerEntry[] = [],
): boolean {
  return (
    a.length === b.length &&
    a.every(
      ({ body, version }, at) => version === b[at]?.version && sameContent(info, kind, body, b[at]?.body),
    )
  );
}
