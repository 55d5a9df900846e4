export { problemsFeature } from './feature';
export { showProblem } from './panel';
export { setOutsideProblems, useDraftProblems, useProblems } from './store';
