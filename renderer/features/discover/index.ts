export { discoverFeature, discoverLive } from './feature';
