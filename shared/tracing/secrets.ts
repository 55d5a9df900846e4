import { childrenOf, type Element } from '../xml/parse';

/** HiveMQ puts an environment variable's value in place of `${NAME}` or `${ENV:NAME}`. */
export const isPlaceholder = (value: string): boolean => /\$\{[^{}]+\}/.test(value);

/** The elements that hold a password or key as such. Kafka's and Kinesis's files have them; a workspace must not. */
export function secretsIn(element: Element): Element[] {
  const children = childrenOf(element);
  if (children.length > 0) return children.flatMap(secretsIn);
  const value = element.text.trim();
  const isSecret = /(password|passphrase|secret|token|access-key)$/.test(element.name);
  return isSecret && value !== '' && !isPlaceholder(value) ? [element] : [];
}
