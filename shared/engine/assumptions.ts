/**
 * Data Hub is closed source, and its documentation leaves some behaviour open. This is every guess that the
 * engine makes. A trace lists those that its result relied on.
 */
export const assumptions = {
  'filter-order':
    'Policies run least specific filter first, compared level by level from the left: # before + before a name.',
  'equal-filter-order': 'Policies with the same filter run in order of creation, which for drafts is by id.',
  'dollar-topics': 'A filter that starts with a wildcard does not match a topic that starts with $.',
  'empty-validator': 'A validator with no schemas passes under ALL_OF and fails under ANY_OF.',
  'continue-after-failure': 'Later policies still run after a failed validation that nothing stopped.',
  'terminal-ends-all': 'A redirect or disconnect also skips the remaining policies of that topic.',
  'edits-carry-on': 'Later policies see the properties and payload as earlier ones left them.',
  'no-rematch': 'When a script changes the topic, policies are not matched again.',
  'redirect-limit': 'A message that redirects lead through more than 20 policies is dropped.',
  'step-error-drops':
    'When a step fails, the message and its branches are dropped, and onFailure does not run.',
  'unknown-function-skipped': 'A function that Sluice does not know is taken to do nothing.',
  'escaped-variable': 'A backslash before ${ keeps it from being replaced, and stays in the text.',
  'validation-result-text': "The wording of ${validationResult} is Sluice's own; a broker's differs.",
  'count-by-one': 'A Count step without incrementBy adds 1.',
  'script-arguments': 'A script gets its arguments as written, with no variables filled in.',
  'script-utc':
    "The broker's time zone is UTC, for getHours, toString, new Date(year, month) and dates written without a zone.",
  'script-math':
    "Math.sin, cos, cosh, tanh, exp, log, log10, log1p, pow, hypot and ** may differ from the broker's in the last digit.",
  'script-null-drops': 'A script that returns null drops the message.',
  'branch-no-policies': 'No policies run on the messages that a script adds to a branch.',
  'branches-outlive-drop':
    'Messages added to a branch are published even if the message itself is then stopped.',
  'serdes-does-not-refuse': 'Deserialize and serialize let through a payload that violates their schema.',
  'default-draft': 'A JSON schema without $schema is read as draft 2020-12.',
  'format-not-asserted': 'A string that violates its "format" still passes.',
  'protobuf-json':
    'Scripts see Protobuf as canonical JSON: camelCase names, 64-bit numbers as strings, defaults left out.',
  'client-regex': 'clientIdRegex is a Java pattern that must match the whole client id.',
  'behavior-first': 'Behavior policies run before data policies.',
  'behavior-order': 'Behavior policies run in order of creation, which for drafts is by id.',
  'transition-order':
    'Every matching onTransitions entry runs, in order, the named event before Event.OnAny.',
  'ignored-event': 'An event with no transition from the current state is ignored.',
  'duplicate-topic': 'A duplicate has the same topic as well as the same payload.',
  'quota-transitions':
    'A quota also leads from Publishing to Disconnected, and to Violated when its maximum is 0.',
  'trigger-label':
    'The ${triggerEvent} labels of subscribe, disconnect and close follow those of connect and publish.',
  'deserialization-ignored': "A behavior policy's deserialization does not change the outcome.",
} as const;

export type AssumptionId = keyof typeof assumptions;
