import fc from 'fast-check';
import {
  duplicateItem,
  insertItem,
  moveItem,
  removeItem,
  type PolicyText,
} from '../shared/policy/edits/items';
import { newStep, newValidator } from '../shared/policy/edits/new-items';
import { listsOf } from '../shared/policy/edits/placement';
import { put, sourceFor } from '../shared/policy/edits/text';
import { policyFunctions } from '../shared/policy/functions/table';
import { readPolicy, stepsOf } from '../shared/policy/policy';

/** Random use of the designer, for property tests. */

export const policyText = (text: string): PolicyText => ({ text, policy: readPolicy(JSON.parse(text)) });

const slotsOf = ({ policy }: PolicyText) =>
  listsOf(policy).flatMap(({ path, kinds }) => [...kinds, ''].map((_, index) => ({ list: path, index })));

export const itemsOf = ({ policy }: PolicyText) =>
  listsOf(policy).flatMap(({ path, kinds }) => kinds.map((_, index) => [...path, index]));

const guesses = { schemaId: 'gps', scriptId: 'convert' };
const newItems = [
  newValidator('gps'),
  ...policyFunctions.map((description) => newStep(description, guesses)),
];

type Kind = 'add' | 'move' | 'duplicate' | 'remove' | 'type';

export const gestures = (kinds: Kind[] = ['add', 'move', 'duplicate', 'remove', 'type'], maxLength = 12) =>
  fc.array(
    fc.record({ kind: fc.constantFrom(...kinds), a: fc.nat(999), b: fc.nat(999), typed: fc.string() }),
    {
      maxLength,
      size: 'max',
    },
  );

/** The text after a gesture; the same text if the designer would refuse it. */
export function perform(
  text: string,
  { kind, a, b, typed }: { kind: Kind; a: number; b: number; typed: string },
) {
  const draft = policyText(text);
  const pick = <T>(choices: T[], number: number) => choices[number % choices.length];
  const [item, slot, step] = [
    pick(itemsOf(draft), a),
    pick(slotsOf(draft), b),
    pick(stepsOf(draft.policy), a),
  ];
  if (kind === 'type') return step ? put(text, [...step.path, 'arguments', 'message'], typed) : text;
  if (kind === 'add')
    return (slot && insertItem(draft, slot, sourceFor(text, pick(newItems, a)), 'gps')?.text) ?? text;
  if (!item) return text;
  const edited =
    kind === 'move'
      ? moveItem(draft, item, slot)
      : (kind === 'remove' ? removeItem : duplicateItem)(draft, item);
  return edited?.text ?? text;
}

const extras = fc.dictionary(
  fc.string().map((key) => `x-${key}`),
  fc.jsonValue({ maxDepth: 2 }),
  { maxKeys: 2 },
);
const anyStep = fc
  .tuple(
    fc.constantFrom(
      'Vendor.thing',
      'Serdes.deserialize',
      'fn:a:1',
      'Serdes.serialize',
      'System.log',
      'Mqtt.drop',
    ),
    extras,
    extras,
  )
  .map(([functionId, more, given]) => ({ ...more, id: 'step', functionId, arguments: given }));
const anyPipeline = fc
  .tuple(extras, fc.array(anyStep, { maxLength: 4 }))
  .map(([more, pipeline]) => ({ pipeline, ...more }));
/** The text of a policy, with unknown fields and functions at every level. */
export const anyPolicy = fc
  .tuple(extras, anyPipeline, anyPipeline, fc.boolean(), fc.constantFrom('', '  ', '\t'))
  .map(([more, first, second, isData, indent]) => {
    const body = isData
      ? { matching: { topicFilter: '#' }, onSuccess: first, onFailure: second }
      : {
          onTransitions: [
            { fromState: 'Any.*', toState: 'Any.*', 'Mqtt.OnInboundPublish': first, 'Event.OnAny': second },
          ],
        };
    return JSON.stringify({ ...more, id: 'p', ...body }, null, indent);
  });

/** All of a policy but its pipelines and validators, in its own key order. */
export const outsideLists = (text: string) =>
  JSON.stringify(JSON.parse(text), (key, value) =>
    key === 'pipeline' || key === 'validation' ? undefined : value,
  );
