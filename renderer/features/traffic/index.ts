export { trafficFeature } from './feature';
