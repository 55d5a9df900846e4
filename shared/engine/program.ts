import { FilterIndex } from '../mqtt/filter-index';
import { filterFault } from '../mqtt/topic';
import type { BehaviorModel } from '../policy/behavior/model';
import { modelOf } from '../policy/behavior/table';
import { readClientRegex } from '../policy/client-regex';
import type { JavaPattern } from '../regex/java-pattern';
import type { BehaviorPolicy, DataPolicy, Step } from '../policy/policy';
import { splitTemplate, type TemplatePart } from '../policy/template';
import type { PolicySet } from '../workspace/policy-set';
import { Library, type ReadyValidator } from './library';
import { NotCompiled } from './not-compiled';
import type { Ports } from './ports';

/** What a data policy does, with its schemas and scripts compiled. */
export interface CompiledPolicy {
  validators: readonly ReadyValidator[];
  onSuccess: readonly Step[];
  onFailure: readonly Step[];
}

export interface DataEntry {
  id: string;
  index: number;
  /** Made when a message first needs it. */
  routine: CompiledPolicy | undefined;
  policy: DataPolicy;
}

export interface BehaviorEntry {
  policy: BehaviorPolicy;
  model: BehaviorModel;
  matcher: JavaPattern;
}

/** A policy set, arranged so that a message costs the same however many policies do not concern it. */
export class Program {
  readonly library: Library;
  readonly data = new FilterIndex<DataEntry>();
  /** The data policies that would match a $ topic, were it not for MQTT's rule. */
  hasLeadingWildcard = false;
  /** By id. */
  readonly behaviors = new Map<string, BehaviorEntry>();
  /** Policies that differ only in id and filter share one, which then stays in the processor's cache. */
  private readonly routines = new Map<string, CompiledPolicy>();
  private readonly templates = new Map<string, TemplatePart[]>();

  /** A policy with a bad filter or an unknown model matches nothing. The checks report it. */
  constructor(set: PolicySet, ports: Ports) {
    this.library = new Library(set, ports);
    for (const [index, policy] of set.policies.entries()) {
      if (policy.kind === 'data') {
        if (filterFault(policy.topicFilter) !== undefined) continue;
        this.data.add(policy.topicFilter, { id: policy.id, index, routine: undefined, policy });
        this.hasLeadingWildcard ||= /^[+#]/.test(policy.topicFilter);
        continue;
      }
      const model = modelOf(policy.modelId);
      if (model && !this.behaviors.has(policy.id)) {
        this.behaviors.set(policy.id, { policy, model, matcher: readClientRegex(policy.clientIdRegex) });
      }
    }
  }

  /** Throws NotCompiled if the policy must wait. */
  routineOf(entry: DataEntry): CompiledPolicy {
    if (entry.routine) return entry.routine;
    const { document, validators, onSuccess, onFailure } = entry.policy;
    const key = JSON.stringify([document.validation, document.onSuccess, document.onFailure]);
    entry.routine = this.routines.get(key);
    if (entry.routine) return entry.routine;
    const compiling = this.library.load([entry.policy]);
    if (compiling) throw new NotCompiled(compiling);
    entry.routine = {
      validators: validators.map((validator) => this.library.validator(validator)),
      onSuccess: onSuccess.steps,
      onFailure: onFailure.steps,
    };
    this.routines.set(key, entry.routine);
    return entry.routine;
  }

  partsOf(template: string): TemplatePart[] {
    let parts = this.templates.get(template);
    if (!parts) this.templates.set(template, (parts = splitTemplate(template)));
    return parts;
  }
}
