import { parseJson } from '../../../shared/json/parse';
import { asObject, asString } from '../../../shared/json/value';
import { idOfConfig, isBuiltIn } from './configs';

/** What the messages on MAPS's schema topics add up to. A topic has one schema, and a schema may have many topics. */
export class SchemaFeed {
  /** How many messages it has taken. */
  count = 0;
  /** By schema topic in lower case, with the spelling that it last came in. */
  private readonly bindings = new Map<string, { id: string; schemaTopic: string }>();
  private readonly configById = new Map<string, string>();
  private readonly listeners: (() => void)[] = [];

  take(schemaTopic: string, payload: string): void {
    this.count++;
    // What is published in upper case is delivered in lower case.
    const topic = schemaTopic.replace(/^\$schema/i, '$$schema');
    const { deleted, uniqueId } = asObject(parseJson(payload).value);
    const isDeletion = payload.trim() === '' || deleted === true;
    const id = isDeletion ? '' : idOfConfig(payload);
    if (id !== '' && !isBuiltIn(id)) {
      this.bindings.set(topic, { id, schemaTopic });
      this.configById.set(id, payload);
    } else if (isDeletion) this.configById.delete(asString(uniqueId) || (this.bindings.get(topic)?.id ?? ''));
    else return;
    for (const listener of this.listeners) listener();
  }

  /** By id. */
  configs(): Map<string, string> {
    const bound = new Set([...this.bindings.values()].map(({ id }) => id));
    return new Map([...this.configById].filter(([id]) => bound.has(id)));
  }

  topicsOf(id: string): string[] {
    return [...this.bindings.values()].flatMap((binding) => (binding.id === id ? binding.schemaTopic : []));
  }

  onChange(listener: () => void): void {
    this.listeners.push(listener);
  }

  clear(): void {
    this.bindings.clear();
    this.configById.clear();
  }
}
