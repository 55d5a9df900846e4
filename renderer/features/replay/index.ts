export { replayFeature } from './feature';
export { replayCapture } from './store';
export { OffenderList, ResultViews } from './result-views';
