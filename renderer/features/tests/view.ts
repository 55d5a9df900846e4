import { create } from 'zustand';

/** What each test's editor shows. */

interface TestView {
  /** Left out until the editor or the user has chosen. */
  isJson?: boolean;
  /** From 0. */
  step?: number;
}

export const useTestViews = create<Record<string, TestView>>(() => ({}));

export const testView = (key: string): TestView => useTestViews.getState()[key] ?? {};

export const showTest = (key: string, view: TestView): void =>
  useTestViews.setState({ [key]: { ...testView(key), ...view } });
