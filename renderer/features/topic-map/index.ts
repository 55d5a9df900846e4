export { topicMapFeature } from './feature';
