export { replayFeature } from './feature';
export { replayCapture } from './store';
