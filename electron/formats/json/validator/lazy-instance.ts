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
    readonly parent?: LazyNode,
    private readonly key: string | number = '',
  ) {
    this.type = value === null ? 'null' : Array.isArray(value) ? 'array' : typeof value;
  }

  get pointer(): string {
    return this.parent ? this.parent.pointer + toPointer([this.key]) : '';
  }

  get children(): unknown {
    const { value } = this;
    if (Array.isArray(value)) return { length: value.length, values: () => this.items(value) };
    if (!isObject(value)) return [];
    return Object.keys(value).map((key) => ({
      children: [new LazyNode(key, this, key), new LazyNode(value[key] ?? null, this, key)],
    }));
  }

  private *items(array: Json[]): Generator<LazyNode> {
    for (let index = 0; index < array.length; index++) yield new LazyNode(array[index] ?? null, this, index);
  }
}

export const instanceOf = (value: Json): JsonNode => new LazyNode(value) as unknown as JsonNode;
