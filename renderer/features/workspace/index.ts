export { workspaceFeature } from './feature';
