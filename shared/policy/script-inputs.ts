import { script, scriptOf } from './functions/script';
import { deserialize, schemaOfStep, serialize } from './functions/serdes';
import { functionOf } from './functions/table';
import { pipelinesOf, type Policy, type Reference } from './policy';

/** One step that runs a script, and what its payload is. */
export interface ScriptInput {
  policyId: string;
  /** Of the Deserialize step before it. Undefined if there is none. */
  schema?: Reference;
  /** The script that runs between the two, and may have changed the payload. */
  after?: string;
}

export function scriptInputsOf(policies: readonly Policy[], scriptId: string): ScriptInput[] {
  const inputs = new Map<string, ScriptInput>();
  for (const policy of policies)
    for (const { steps } of pipelinesOf(policy)) {
      let input: ScriptInput = { policyId: policy.id };
      for (const step of steps) {
        const description = functionOf(step.functionId);
        if (description === deserialize) input = { policyId: policy.id, schema: schemaOfStep(step) };
        if (description === serialize) input = { policyId: policy.id };
        if (description !== script) continue;
        const { id } = scriptOf(step.functionId);
        if (id === scriptId) inputs.set(JSON.stringify(input), input);
        input = { ...input, after: id };
      }
    }
  return [...inputs.values()];
}
