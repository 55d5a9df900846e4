import { planMarkdown } from '../../../shared/publish/markdown';
import type { Plan } from '../../../shared/publish/step';
import { api } from '../../host/link';
import { notify } from '../../ui/notify';
import { flush } from '../../workspace/autosave';

export async function copyPlan(plan: Plan): Promise<void> {
  await navigator.clipboard.writeText(planMarkdown(plan));
  notify('Copied the plan, as a comment for a pull request.');
}

export async function copyNewPlan(): Promise<void> {
  await flush();
  await copyPlan(await api.publish.plan({ type: 'publish' }));
}
