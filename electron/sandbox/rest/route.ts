import type { IncomingHttpHeaders } from 'node:http';
import type { SandboxSettings } from '../../../shared/api/sandbox';
import type { Json } from '../../../shared/json/value';

export type Flavor = SandboxSettings['flavor'];

export interface RestRequest {
  url: URL;
  headers: IncomingHttpHeaders;
  /** The part of the path that a route has as `:id`. */
  id: string;
  /** Throws a Refusal if there is none, or it is not a JSON object. */
  body(): Record<string, Json | undefined>;
}

export interface RestAnswer {
  status: number;
  body?: unknown;
  headers?: Record<string, string>;
}

export type Handler = (request: RestRequest) => RestAnswer | Promise<RestAnswer>;

/** Handlers by path, then by method. */
export type Routes = Record<string, Partial<Record<string, Handler>>>;
