import { useEffect, useState } from 'react';
import type { Connection } from '../../../../shared/broker/connection';
import type { ConnectionTest } from '../../../../shared/broker/connection-test';
import type { Secrets } from '../../../../shared/broker/secrets';
import { messageOf } from '../../../../shared/failure';
import { api, onHostEvent } from '../../../host/link';

export interface TestRequest {
  connection: Connection;
  replaces?: string;
  secrets: Secrets;
}

export interface TestRun {
  test?: ConnectionTest;
  /** Why it could not start. */
  failure?: string;
  isDone: boolean;
}

/** Tests once for each request, and follows it step by step. */
export function useTest(request: TestRequest | undefined): TestRun | undefined {
  const [last, setLast] = useState<TestRun & { request: TestRequest }>();
  useEffect(() => {
    if (!request) return;
    let isCurrent = true;
    const show = (run: TestRun): void => void (isCurrent && setLast({ ...run, request }));
    const testId = crypto.randomUUID();
    const stop = onHostEvent('connections.testing', (progress) => {
      if (progress.testId === testId) show({ test: progress.test, isDone: false });
    });
    // After a turn, so that an effect that React runs twice does not log in twice.
    const timer = setTimeout(() => {
      api.connections.test({ ...request, testId }).then(
        (test) => show({ test, isDone: true }),
        (error: unknown) => show({ failure: messageOf(error), isDone: true }),
      );
    });
    return () => {
      isCurrent = false;
      clearTimeout(timer);
      stop();
    };
  }, [request]);
  return request && (last?.request === request ? last : { isDone: false });
}
