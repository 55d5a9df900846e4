export { environmentsFeature } from './feature';
