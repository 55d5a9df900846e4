import { EventFault, readEvent, writeEvent } from '../engine/event';
import { resultOf } from '../engine/result';
import type { ClientEvent, Trace } from '../engine/trace';
import { formatJson } from '../json/format';
import { parseJson } from '../json/parse';
import type { JsonPath } from '../json/pointer';
import { asObject, asString, isObject, toJsonText, type Json, type JsonObject } from '../json/value';
import { nearest } from '../text/nearest';
import { listOf, quote, sentence } from '../text/wording';

/** A saved test: events, and what is expected of each. docs/trying-policies.md has the format. */

export interface TestStep {
  event: ClientEvent;
  /** The schema that turns the payload, written as JSON, into bytes. */
  encodeWith?: string;
  /** Any of a result's fields. */
  expect: JsonObject;
}

export interface Test {
  steps: TestStep[];
  /** Why it cannot run. */
  faults: { path: JsonPath; message: string }[];
}

/** The time of an event that gives none, so that ${timestamp} and Date are the same on every run. */
export const fixedClock = Date.UTC(2026, 0, 1);

const expectable = ['outcome', 'reason', 'policies', 'published', 'logs', 'counters'] as const;

export function readTest(json: Json | undefined): Test {
  const test: Test = { steps: [], faults: [] };
  const fault = (path: JsonPath, message: string): void => void test.faults.push({ path, message });
  const { steps } = asObject(json);
  if (!Array.isArray(steps) || steps.length === 0)
    fault(['steps'], 'A test needs "steps": a list of { "event", "expect" }.');

  for (const [index, step] of (Array.isArray(steps) ? steps : []).entries()) {
    const { event: written, expect = {} } = asObject(step);
    const path = ['steps', index];
    if (!isObject(expect)) fault([...path, 'expect'], '"expect" must be an object.');
    for (const field of Object.keys(asObject(expect)).filter(
      (name) => !expectable.some((known) => known === name),
    )) {
      const meant = nearest(field, expectable);
      fault(
        [...path, 'expect', field],
        `A result has no ${quote(field)}. Use ${meant ? `"${meant}"` : listOf(expectable, 'or')}.`,
      );
    }
    try {
      const event = readEvent(written);
      event.timestamp ??= fixedClock;
      test.steps.push({
        event,
        encodeWith: asString(asObject(written).encodeWith) || undefined,
        expect: asObject(expect),
      });
    } catch (error) {
      if (!(error instanceof EventFault)) throw error;
      fault([...path, 'event', ...(error.field ? [error.field] : [])], sentence(error.message));
    }
  }
  if (test.faults.length === 0 && test.steps.every(({ expect }) => Object.keys(expect).length === 0)) {
    fault(['steps'], 'This test expects nothing. Give a step an "expect", such as {"outcome": "dropped"}.');
  }
  return test;
}

/** All that a trace shows, as a step's `expect`. JSON payloads are written as JSON, which reads better. */
export function expectationOf(trace: Trace): JsonObject {
  const result = JSON.parse(JSON.stringify(resultOf(trace))) as JsonObject & { published: JsonObject[] };
  const published = result.published.map(({ topic, payload, ...rest }) => {
    const { value } = parseJson(asString(payload));
    // Only where nothing is lost: a long number would be rounded.
    const isExact = typeof value === 'object' && JSON.stringify(value) === formatJson(asString(payload), '');
    return { topic, ...(isExact ? { json: value } : payload !== undefined && { payload }), ...rest };
  });
  return Object.fromEntries(
    expectable.map((field) => [field, field === 'published' ? published : result[field]]),
  );
}

/** The text of a test that expects what these events did. The traces must have been made on the fixed clock. */
export function writeTest(
  id: string,
  runs: readonly { step: Omit<TestStep, 'expect'>; trace: Trace }[],
): string {
  const steps = runs.map(({ step: { event, encodeWith }, trace }) => ({
    event: { ...writeEvent(event), encodeWith },
    expect: expectationOf(trace),
  }));
  return toJsonText({ id, steps });
}
