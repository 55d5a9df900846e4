export { useCurrentTrace } from './current';
export { runFeature } from './feature';
export { showInPolicy } from './policy-view';
export { saveAsTest } from './save-test';
export { openInRun, runPolicy } from './scenario';
export { Assumptions, Warning } from './trace-view';
