export { ensureWorkspace } from './ensure-workspace';
export { workspaceFeature } from './feature';
