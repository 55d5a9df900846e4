import { FilterIndex } from '../mqtt/filter-index';
import { filterFault } from '../mqtt/topic';
import { modelOf } from '../policy/behavior/table';
import type { BehaviorModel } from '../policy/behavior/model';
import { readClientRegex, type ClientRegex } from '../policy/client-regex';
import type { BehaviorPolicy, DataPolicy } from '../policy/policy';
import { splitTemplate, type TemplatePart } from '../policy/template';
import { Library } from './library';
import type { PolicySet } from './policy-set';
import type { Ports } from './ports';

export interface DataEntry {
  policy: DataPolicy;
  /** Its schemas and scripts are compiled. */
  loaded: boolean;
}

export interface BehaviorEntry {
  policy: BehaviorPolicy;
  model: BehaviorModel;
  matcher: ClientRegex;
}

/** A policy set, arranged so that a message costs the same however many policies do not concern it. */
export class Program {
  readonly library: Library;
  readonly data = new FilterIndex<DataEntry>();
  /** The data policies that would match a $ topic, were it not for MQTT's rule. */
  hasLeadingWildcard = false;
  /** By id. */
  readonly behaviors = new Map<string, BehaviorEntry>();
  private readonly templates = new Map<string, TemplatePart[]>();

  /** A policy with a bad filter or an unknown model matches nothing. The checks report it. */
  constructor(set: PolicySet, ports: Ports) {
    this.library = new Library(set, ports);
    for (const policy of set.policies) {
      if (policy.kind === 'data') {
        if (filterFault(policy.topicFilter) !== undefined) continue;
        this.data.add(policy.topicFilter, { policy, loaded: false });
        this.hasLeadingWildcard ||= /^[+#]/.test(policy.topicFilter);
        continue;
      }
      const model = modelOf(policy.modelId);
      if (model && !this.behaviors.has(policy.id)) {
        this.behaviors.set(policy.id, { policy, model, matcher: readClientRegex(policy.clientIdRegex) });
      }
    }
  }

  partsOf(template: string): TemplatePart[] {
    let parts = this.templates.get(template);
    if (!parts) this.templates.set(template, (parts = splitTemplate(template)));
    return parts;
  }
}
