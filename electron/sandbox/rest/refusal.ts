import { nameOf, nounOf, type Item, type Kind } from '../../../shared/broker/broker-state';
import { fromPointer } from '../../../shared/json/pointer';
import type { JsonObject } from '../../../shared/json/value';
import { listOf, quote } from '../../../shared/text/wording';
import type { Flavor, RestAnswer } from './route';

/** Each way in which the REST API says no, in Enterprise's form and in Edge's. */

export interface Fault {
  /** A JSON pointer into the request's body. */
  path: string;
  detail: string;
  /** Enterprise has a title of its own for some. */
  title?: string;
}

interface Wording {
  status: number;
  /** Where Edge's differs. */
  edgeStatus?: number;
  title: string;
  /** The name of Edge's problem type, and the fields that this type adds. */
  type: string;
  fields?: JsonObject;
  faults?: readonly Fault[];
}

const typeUri = (name: string): string => `https://hivemq.com/edge/api/model/${name}`;

const toJsonPath = (pointer: string): string =>
  `$${fromPointer(pointer)
    .map((key) => (/^\d+$/.test(key) ? `[${key}]` : `.${key}`))
    .join('')}`;

export class Refusal extends Error {
  constructor(
    detail: string,
    private readonly wording: Wording,
  ) {
    super(detail);
  }

  answer(flavor: Flavor): RestAnswer {
    const { status, edgeStatus = status, title, type, fields, faults } = this.wording;
    if (flavor === 'enterprise') {
      const errors = faults?.map((fault) => ({
        title: fault.title ?? title,
        detail: `${toJsonPath(fault.path)}: ${fault.detail}`,
      }));
      return { status, body: { errors: errors ?? [{ title, detail: this.message }] } };
    }
    const childErrors = faults?.map(({ path, detail }) => ({
      type: typeUri('InvalidFieldValueValidationError'),
      detail,
      path: toJsonPath(path),
    }));
    return {
      status: edgeStatus,
      // Edge's login routes are older than its problem types.
      headers: { 'content-type': status === 401 ? 'application/json' : 'application/problem+json' },
      body: { type: typeUri(type), title, detail: this.message, status: edgeStatus, ...fields, childErrors },
    };
  }
}

const typeNames: Record<Kind, string> = {
  schema: 'Schema',
  script: 'Script',
  'data-policy': 'DataPolicy',
  'behavior-policy': 'BehaviorPolicy',
};

const isVersioned = (kind: Kind): boolean => kind === 'schema' || kind === 'script';

export const plainRefusal = (status: number, title: string, detail: string): Refusal =>
  new Refusal(detail, { status, title, type: 'ApiProblemDetails' });

export const notFound = (item: Item, type = `${typeNames[item.kind]}NotFoundError`): Refusal =>
  new Refusal(`There is no ${nameOf(item)}.`, {
    status: 404,
    title: 'Resource not found',
    type,
    fields: { id: item.id },
  });

export const clientNotFound = (id: string): Refusal =>
  new Refusal(`The client ${quote(id)} is not connected.`, {
    status: 404,
    title: 'Resource not found',
    type: 'ClientNotFoundError',
    fields: { id },
  });

export const alreadyPresent = (item: Item): Refusal =>
  new Refusal(
    isVersioned(item.kind)
      ? `The latest version of the ${nameOf(item)} has this content.`
      : `The ${nameOf(item)} exists.`,
    {
      status: 400,
      edgeStatus: 409,
      title: isVersioned(item.kind) ? `${typeNames[item.kind]} already present` : 'Policy id already used',
      type: `${typeNames[item.kind]}AlreadyPresentError`,
      fields: { id: item.id },
    },
  );

export const invalid = (kind: Kind, faults: readonly Fault[]): Refusal =>
  new Refusal(`The ${nounOf(kind)} is invalid.`, {
    status: 400,
    title: `Invalid ${nounOf(kind)}`,
    type: `${typeNames[kind]}InvalidErrors`,
    faults,
  });

export const stillUsed = (item: Item, users: readonly string[]): Refusal =>
  new Refusal(`The ${nameOf(item)} is used by ${listOf(users.slice(0, 10).map(quote))}.`, {
    status: 400,
    title: `${typeNames[item.kind]} is referenced`,
    type: `${typeNames[item.kind]}ReferencedError`,
    fields: { id: item.id },
  });

export const filterChanged = (): Refusal =>
  new Refusal('The topic filter of a policy cannot change. Delete the policy and create it again.', {
    status: 400,
    title: 'Topic filter does not match',
    type: 'TopicFilterMismatchError',
    fields: { path: '$.matching.topicFilter' },
  });

export const idMismatch = (expectedId: string, actualId: string): Refusal =>
  new Refusal(`The body has the id ${quote(actualId)}, but the path has ${quote(expectedId)}.`, {
    status: 400,
    title: 'Policy id does not match',
    type: 'PolicyIdMismatchError',
    fields: { expectedId, actualId },
  });

export const staleTag = (item: Item, eTag: string): Refusal =>
  new Refusal(`The ${nameOf(item)} has changed since it was read.`, {
    status: 412,
    title: 'Precondition failed',
    type: isVersioned(item.kind) ? `${typeNames[item.kind]}EtagMismatchError` : 'PreconditionFailedError',
    fields: { id: item.id, eTag },
  });

export const badParameter = (parameter: string, cause: string): Refusal =>
  new Refusal(`The parameter ${parameter} is invalid: ${cause}.`, {
    status: 400,
    title: 'Parameter invalid',
    type: 'InvalidQueryParameterError',
    fields: { parameter },
  });

export const badBody = (cause: string): Refusal =>
  new Refusal(`The request needs a JSON object as its body, but ${cause}.`, {
    status: 400,
    title: 'Required request body missing',
    type: 'RequestBodyMissingError',
  });

export const full = (kind: Kind, limit: number): Refusal =>
  new Refusal(`The limit of ${limit} ids for each kind is reached.`, {
    status: 400,
    edgeStatus: 507,
    title: 'Limit reached',
    type: `${isVersioned(kind) ? typeNames[kind] : 'Policy'}InsufficientStorageError`,
  });
