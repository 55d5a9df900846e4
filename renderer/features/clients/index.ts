export { clientsFeature } from './feature';
