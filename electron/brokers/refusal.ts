import { STATUS_CODES } from 'node:http';
import { toPointer } from '../../shared/json/pointer';
import { asArray, asObject, asString, type Json, type JsonObject } from '../../shared/json/value';
import { readPolicy } from '../../shared/policy/policy';
import { usesOf } from '../../shared/policy/references';
import { shorten } from '../../shared/text/wording';
import { BrokerError, type FieldFault } from './broker-error';
import type { HttpAnswer } from './http';

/** Reads the error bodies of Enterprise, Edge and MAPS, and finds the field that each concerns. */

/** Takes secrets out of a broker's words. */
type Hide = (words: string) => string;

const transientStatuses = [429, 502, 503, 504];

/** `$.a.b[0]` as a pointer. Edge writes some paths without the `$.`. */
const pointerOf = (jsonPath: string): string => toPointer(jsonPath.split(/[$.[\]'"]+/).filter(Boolean));

/** Enterprise gives no path, so its words have to tell. */
function guessPath(title: string, detail: string, sent: JsonObject): string {
  const quoted = /\$(\.\w+|\[\d+\])+/.exec(detail)?.[0];
  if (quoted) return pointerOf(quoted);
  if (/topic filter/i.test(title)) return '/matching/topicFilter';
  if (/id already used/i.test(title)) return '/id';
  if (!/referenced/i.test(title)) return '';
  const words = new Set(detail.split(/[^\w.-]+|\.(?!\w)/));
  const uses = usesOf(readPolicy(sent));
  return toPointer(
    (uses.find(({ id }) => words.has(id)) ?? (uses.length === 1 ? uses[0] : undefined))?.idPath ?? [],
  );
}

function faultOf(error: JsonObject, sent: JsonObject, hide: Hide): FieldFault {
  const [title, detail] = [asString(error.title), asString(error.detail)];
  const named = asString(error.path) || asString(asArray(error.paths)[0]) || asString(error.parameter);
  return {
    path: named ? pointerOf(named) : guessPath(title, detail, sent),
    // MAPS puts its reason in `status`.
    message: shorten(hide([title, detail].filter(Boolean).join(': ') || asString(error.status)), 500),
  };
}

function retryAfterOf({ headers }: HttpAnswer): number | undefined {
  const text = headers['retry-after'] ?? '';
  return (/^\d+$/.test(text) ? Number(text) * 1000 : Date.parse(text) - Date.now()) || undefined;
}

export function refusalOf(
  answer: HttpAnswer,
  body: JsonObject,
  sent: Json | undefined,
  hide: Hide,
): BrokerError {
  const { status } = answer;
  const listed = [asArray(body.childErrors), asArray(body.errors)].find((errors) => errors.length > 0) ?? [
    body,
  ];
  const faults = listed
    .slice(0, 20)
    .map((error) => faultOf(asObject(error), asObject(sent), hide))
    .filter(({ message }) => message !== '');
  const reason =
    faults.map(({ message }) => message.replace(/\.$/, '')).join('; ') ||
    (status === 403 ? 'this user may not do that' : (STATUS_CODES[status] ?? 'no reason given'));
  return new BrokerError(`The broker answered ${status}: ${reason}.`, {
    status,
    faults,
    transient: transientStatuses.includes(status),
    retryAfter: retryAfterOf(answer),
  });
}
