import type { BehaviorModel } from './model';
import { mqttEvents } from './mqtt-events';
import { publishDuplicate } from './publish-duplicate';
import { publishQuota } from './publish-quota';

export const behaviorModels: readonly BehaviorModel[] = [mqttEvents, publishDuplicate, publishQuota];

export const modelOf = (id: string): BehaviorModel | undefined =>
  behaviorModels.find((model) => model.id === id);
