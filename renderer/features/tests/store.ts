import { create } from 'zustand';
import { messageOf } from '../../../shared/failure';
import type { TestOutcome, TestReport } from '../../../shared/testing/report';
import { draftsOf } from '../../../shared/workspace/workspace';
import { api } from '../../host/link';
import { flush } from '../../workspace/autosave';
import { currentWorkspace, useWorkspace } from '../../workspace/store';

interface Tests {
  report?: TestReport;
  /** By file. */
  outcomes: ReadonlyMap<string, TestOutcome>;
  failure?: string;
  running: boolean;
}

const blank: Tests = { report: undefined, outcomes: new Map(), failure: undefined, running: false };
export const useTests = create<Tests>(() => blank);

const delay = 400;
let timer: ReturnType<typeof setTimeout> | undefined;
let stale = false;

export async function runTests(): Promise<void> {
  stale = true;
  if (useTests.getState().running) return;
  while (stale) {
    stale = false;
    if (draftsOf(currentWorkspace(), 'test').length === 0) return useTests.setState(blank);
    useTests.setState({ running: true });
    try {
      await flush();
      const report = await api.engine.runTests();
      useTests.setState({
        ...blank,
        report,
        outcomes: new Map(report.tests.map((test) => [test.file, test])),
      });
    } catch (error) {
      useTests.setState({ ...blank, failure: messageOf(error) });
    }
  }
}

/** Tests run by themselves whenever the typing pauses. */
export function watchTests(): void {
  useWorkspace.subscribe(({ folder }, before) => {
    if (folder !== before.folder) useTests.setState(blank);
    clearTimeout(timer);
    timer = setTimeout(() => void runTests(), delay);
  });
}
