import {
  Ban,
  Check,
  CircleDashed,
  CornerUpRight,
  GitBranch,
  Network,
  Plus,
  Radio,
  TriangleAlert,
  Unplug,
  Users,
  Zap,
} from 'lucide-react';
import { Fragment, type ReactNode } from 'react';
import type { Vocabulary } from '../../../../shared/check/vocabulary';
import { asString } from '../../../../shared/json/value';
import { modelOf } from '../../../../shared/policy/behavior/table';
import { validatorKind } from '../../../../shared/policy/edits/placement';
import { triggers, type Trigger } from '../../../../shared/policy/events';
import { script, scriptOf } from '../../../../shared/policy/functions/script';
import { schemaOfStep } from '../../../../shared/policy/functions/serdes';
import type { BehaviorPolicy, Reference, Step } from '../../../../shared/policy/policy';
import { describeFunction } from '../../../workspace/vocabulary';
import type { Content, PathOutcome } from '../graph/graph';
import { Tokens } from '../message-editor/tokens';
import { styleOf, type NodeStyle } from '../node-styles';

/** What a card says. */
export interface NodeLabel extends NodeStyle {
  title: string;
  /** Beside the title. */
  note?: string;
  subtitle?: ReactNode;
}

export const pathOutcomes: Record<PathOutcome, NodeLabel & { help: string }> = {
  deliver: {
    title: 'Delivered',
    Icon: Check,
    tone: 'good',
    help: 'Subscribers get the message, unless a later policy stops it.',
  },
  deliverInvalid: {
    title: 'Delivered, though invalid',
    Icon: TriangleAlert,
    tone: 'warn',
    help: 'Failing validation does not stop a message. Add Drop, Redirect or Disconnect to stop it.',
  },
  unreached: {
    title: 'Never taken',
    Icon: CircleDashed,
    tone: 'plain',
    help: 'Without a validator, every message is valid.',
  },
  gone: {
    title: 'Client has left',
    Icon: CircleDashed,
    tone: 'plain',
    help: 'This event ends the connection, whatever the steps do.',
  },
  carryOn: {
    title: 'Client carries on',
    Icon: Check,
    tone: 'good',
    help: 'No step stops the client or its message.',
  },
  redirect: {
    title: 'Redirected',
    Icon: CornerUpRight,
    tone: 'warn',
    help: 'Only subscribers of the new topic get the message.',
  },
  drop: {
    title: 'Dropped',
    Icon: Ban,
    tone: 'bad',
    help: 'No subscriber gets the message, and no later policy sees it.',
  },
  disconnect: {
    title: 'Disconnected',
    Icon: Unplug,
    tone: 'bad',
    help: 'The message is stopped and the connection is closed.',
  },
};

const stateNames = new Map([
  ['Any.*', 'Any state'],
  ['Any.Success', 'Any success'],
  ['Any.Failed', 'Any failure'],
]);
export const describeState = (state: string): string => stateNames.get(state) ?? state;
export const describeStates = ({ fromState, toState }: { fromState: string; toState: string }): string =>
  `${describeState(fromState)} → ${describeState(toState)}`;
export const describeTrigger = (trigger: Trigger): string => `on ${triggers[trigger].title.toLowerCase()}`;

const code = (text: string, otherwise: string): ReactNode =>
  text ? <code>{text}</code> : <i>{otherwise}</i>;

const reference = ({ id, version }: Reference, kind: string): ReactNode => (
  <>
    {code(id, `no ${kind} yet`)} {id && (/^\d/.test(version) ? `v${version}` : version)}
  </>
);

const joined = (parts: ReactNode[], separator: string): ReactNode =>
  parts.map((part, index) => (
    <Fragment key={index}>
      {index > 0 && separator}
      {part}
    </Fragment>
  ));

function stepFace(step: Step, vocabulary: Vocabulary): NodeLabel {
  const description = describeFunction(vocabulary, step.functionId);
  const look = styleOf(step.functionId);
  if (!description)
    return { ...look, title: step.functionId || 'Step', subtitle: <i>unknown function, kept as it is</i> };
  const { title, arguments: described } = description;
  if (description.id === script.id)
    return { ...look, title, subtitle: reference(scriptOf(step.functionId), 'script') };
  if (described.some(({ type }) => type === 'schema'))
    return { ...look, title, subtitle: reference(schemaOfStep(step), 'schema') };
  const texts = described.flatMap(({ name, title, type, required }): ReactNode[] => {
    const text = asString(step.arguments[name]);
    if ((type !== 'text' && type !== 'template') || (!text && !required)) return [];
    return [
      text && type === 'template' ? (
        <Tokens message={text} variables={vocabulary.variables} />
      ) : (
        code(text, `no ${title.toLowerCase()} yet`)
      ),
    ];
  });
  const notes = described.flatMap(({ name, title, type }) => {
    const value = step.arguments[name];
    if (typeof value === 'number') return value < 0 ? String(value) : `+${value}`;
    return type === 'choice' ? asString(value) : value === true ? title.toLowerCase() : [];
  });
  return {
    ...look,
    title,
    note: notes.join(' '),
    subtitle: texts.length > 0 ? joined(texts, ' = ') : undefined,
  };
}

function modelFace({ modelId, modelArguments }: BehaviorPolicy): NodeLabel {
  const model = modelOf(modelId);
  const settings = (model?.arguments ?? []).flatMap(({ name, title }) => {
    const value = modelArguments[name];
    return typeof value === 'number' ? `${title.toLowerCase()} ${value < 0 ? 'unlimited' : value}` : [];
  });
  return {
    Icon: Network,
    tone: 'special',
    title: model?.title ?? 'Unknown model',
    subtitle: settings.join(', ') || code(modelId, 'no model yet'),
  };
}

export function labelOfNode(content: Content, vocabulary: Vocabulary): NodeLabel {
  switch (content.type) {
    case 'topic':
      return {
        Icon: Radio,
        tone: 'accent',
        title: 'Topic',
        subtitle: code(content.policy.topicFilter, 'no filter yet'),
      };
    case 'clients':
      return {
        Icon: Users,
        tone: 'accent',
        title: 'Clients',
        subtitle: code(content.policy.clientIdRegex, 'no pattern yet'),
      };
    case 'validator': {
      const { schemas, strategy } = content.validator;
      const listed = joined(
        schemas.map((schema) => reference(schema, 'schema')),
        strategy === 'ANY_OF' ? ' or ' : ' and ',
      );
      return {
        ...styleOf(validatorKind),
        title: 'Validate',
        subtitle: schemas.length > 0 ? listed : <i>no schema yet</i>,
      };
    }
    case 'step':
      return stepFace(content.step, vocabulary);
    case 'branch': {
      const schemas = content.branch.steps.map((step) => reference(schemaOfStep(step), 'schema'));
      return {
        Icon: GitBranch,
        tone: 'warn',
        title: 'Branch',
        note: content.branch.id,
        subtitle: <>published as {joined(schemas, ', ')}</>,
      };
    }
    case 'model':
      return modelFace(content.policy);
    case 'reaction':
      return {
        Icon: Zap,
        tone: 'special',
        title: describeStates(content.rule),
        subtitle: content.reaction ? describeTrigger(content.reaction.trigger) : <i>no event yet</i>,
      };
    case 'fate':
      return pathOutcomes[content.fate];
    case 'invitation':
      return content.adds === 'validator'
        ? {
            Icon: Plus,
            tone: 'plain',
            title: 'Validate against a schema',
            subtitle: 'Until then, every message is valid.',
          }
        : {
            Icon: Plus,
            tone: 'plain',
            title: 'Add a pipeline',
            subtitle: 'Or click an event in the diagram.',
          };
  }
}
