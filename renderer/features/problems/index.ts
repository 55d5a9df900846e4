export { problemsFeature } from './feature';
export { showProblem } from './panel';
export { setOutsideProblems, useDraftProblems } from './store';
