import type { JsonNode } from '@hyperjump/json-schema/instance/experimental';
import { toPointer } from '../../../../shared/json/pointer';
import { isObject, type Json } from '../../../../shared/json/value';

/**
 * A payload as hyperjump walks it. Its own `fromJs` makes a node for every value first, which for an array of
 * millions takes hundreds of megabytes. These are made as they are visited.
 */
class LazyNode {
  readonly baseUri = '';
  readonly type: string;

  constructor(
    readonly value: Json,
    private readonly hasEnough: () => boolean,
    readonly parent?: LazyNode,
    private readonly key: string | number = '',
  ) {
    this.type = value === null ? 'null' : Array.isArray(value) ? 'array' : typeof value;
  }

  get pointer(): string {
    return this.parent ? this.parent.pointer + toPointer([this.key]) : '';
  }

  get children(): unknown {
    const { value, hasEnough } = this;
    if (Array.isArray(value)) return { length: value.length, values: () => this.items(value) };
    if (!isObject(value)) return [];
    return Object.keys(value).map((key) => ({
      children: [
        new LazyNode(key, hasEnough, this, key),
        new LazyNode(value[key] ?? null, hasEnough, this, key),
      ],
    }));
  }

  private *items(array: Json[]): Generator<LazyNode> {
    for (let index = 0; index < array.length && !this.hasEnough(); index++)
      yield new LazyNode(array[index] ?? null, this.hasEnough, this, index);
  }
}

/** A walk over items ends early once `hasEnough` says so. */
export const instanceOf = (value: Json, hasEnough = (): boolean => false): JsonNode =>
  new LazyNode(value, hasEnough) as unknown as JsonNode;
