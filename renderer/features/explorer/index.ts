export { explorerFeature } from './feature';
