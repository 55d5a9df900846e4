import { positionsIn } from '../text/position';
import { childrenOf, elementAt, valueAt, type Element, type XmlPath } from '../xml/parse';

/** The broker's tracing.xml: which publishes are sampled, and which subscribers get the context. */

export const scopePaths = {
  sampling: ['sampling', 'publish-sampling'],
  propagation: ['context-propagation', 'outbound-context-propagation'],
} as const satisfies Record<string, XmlPath>;

export const ruleKinds = ['topic-filter', 'client-id-pattern'] as const;

export interface Rule {
  kind: (typeof ruleKinds)[number];
  value: string;
  line: number;
  path: XmlPath;
}

export interface Scope {
  enabled: boolean;
  /** With none, everything is included. */
  include: Rule[];
  exclude: Rule[];
}

export type BrokerSettings = Record<keyof typeof scopePaths, Scope>;

/** As XML Schema reads a boolean. Undefined for anything else. */
export const readFlag = (text = ''): boolean | undefined =>
  /^(true|1)$/.test(text) || (/^(false|0)$/.test(text) ? false : undefined);

/** What is missing or wrong is off, and so is all with no file. The checks say what is wrong. */
export function readBrokerSettings(
  { root, text }: { root?: Element; text: string } = { text: '' },
): BrokerSettings {
  const positionAt = positionsIn(text);
  const rulesAt = (side: XmlPath): Rule[] =>
    ruleKinds.flatMap((kind) =>
      childrenOf(elementAt(root, [...side, `${kind}s`]), kind).map((element, index) => ({
        kind,
        value: element.text.trim(),
        line: positionAt(element.start).line,
        path: [...side, `${kind}s`, kind, index],
      })),
    );
  const scopeAt = (path: XmlPath): Scope => ({
    enabled: readFlag(valueAt(root, [...path, 'enabled'])) ?? false,
    include: rulesAt([...path, 'include']),
    exclude: rulesAt([...path, 'exclude']),
  });
  return { sampling: scopeAt(scopePaths.sampling), propagation: scopeAt(scopePaths.propagation) };
}
