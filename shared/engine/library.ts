import { messageOf, SystemFailure } from '../failure';
import type { Policy, Reference, Validator } from '../policy/policy';
import { usesOf } from '../policy/references';
import { pickVersion, type Source } from '../schema/source';
import { quote } from '../text/wording';
import type { PolicySet } from '../workspace/policy-set';
import type { CompiledSchema, CompiledScript, Ports } from './ports';
import { lineOf } from './script-fault';

/** A schema or script as a policy finds it: compiled, or with the reason why it cannot be used. */
export type Loaded<Compiled> = { version?: number; faultLine?: number } & (
  { compiled: Compiled; fault?: undefined } | { compiled?: undefined; fault: string }
);

export interface ReadyValidator extends Omit<Validator, 'schemas'> {
  schemas: (Loaded<CompiledSchema> & { id: string })[];
}

/** Compiles a set's schemas and scripts, each once, and only when a message first needs it. */
export class Library {
  private readonly loaded = new Map<Source, Loaded<CompiledSchema | CompiledScript>>();

  constructor(
    private readonly set: PolicySet,
    private readonly ports: Ports,
  ) {}

  /** Compiles all that the policies use. Returns nothing if there is nothing to wait for. */
  load(policies: readonly Policy[]): Promise<void> | undefined {
    return this.compile(policies.flatMap(usesOf));
  }

  loadSchemas(policies: readonly Policy[]): Promise<void> | undefined {
    return this.compile(policies.flatMap(usesOf).filter(({ kind }) => kind === 'schema'));
  }

  private compile(uses: ReturnType<typeof usesOf>): Promise<void> | undefined {
    const work = new Map<Source, Promise<void>>();
    for (const { kind, id, version } of uses) {
      const found = pickVersion(this.set[`${kind}s`].get(id), version);
      if (!found || this.loaded.has(found.source) || work.has(found.source)) continue;
      const { source, number } = found;
      const compiling =
        kind === 'schema'
          ? this.ports.compileSchema(source, this.set.schemas)
          : this.ports.compileScript(source);
      const outcome = compiling.then(
        (compiled) => ({ compiled }),
        (error: unknown) => {
          if (error instanceof SystemFailure) throw error;
          return {
            fault: `the ${kind} ${quote(id)} cannot be used: ${messageOf(error).replace(/\.$/, '')}`,
            faultLine: lineOf(error),
          };
        },
      );
      work.set(
        source,
        outcome.then((result) => void this.loaded.set(source, { version: number, ...result })),
      );
    }
    return work.size > 0 ? Promise.all(work.values()).then(() => undefined) : undefined;
  }

  schema(reference: Reference): Loaded<CompiledSchema> {
    return this.find('schema', reference) as Loaded<CompiledSchema>;
  }

  validator({ path, strategy, schemas }: Validator): ReadyValidator {
    const ready = (use: Reference): ReadyValidator['schemas'][number] => {
      const { version, compiled, fault } = this.schema(use);
      return compiled ? { id: use.id, version, compiled } : { id: use.id, version, fault };
    };
    return { path, strategy, schemas: schemas.map(ready) };
  }

  script(reference: Reference): Loaded<CompiledScript> {
    return this.find('script', reference) as Loaded<CompiledScript>;
  }

  private find(kind: 'schema' | 'script', { id, version }: Reference): Loaded<unknown> {
    const versions = (kind === 'schema' ? this.set.schemas : this.set.scripts).get(id);
    const found = pickVersion(versions, version);
    return (
      (found && this.loaded.get(found.source)) ?? {
        fault: versions
          ? `the ${kind} ${quote(id)} has no version ${quote(version)}`
          : `there is no ${kind} ${quote(id)}`,
      }
    );
  }
}
