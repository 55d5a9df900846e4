export { sandboxFeature } from './feature';
export { showSandboxTrace, startSandbox, useSandbox } from './store';
