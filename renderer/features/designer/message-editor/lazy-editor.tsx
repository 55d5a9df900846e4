import { use, type ComponentProps, type ReactNode } from 'react';
import type * as Editor from './message-editor';

/**
 * Tiptap is a fifth of the window's first bundle, and the first form does not need it. Unlike `lazy`, this does not
 * suspend once it is loaded, so keys typed right after a step is added find their field.
 */

let loaded: typeof Editor | undefined;
let loading: Promise<typeof Editor> | undefined;

export const loadMessageEditor = (): Promise<typeof Editor> =>
  (loading ??= import('./message-editor').then((module) => (loaded = module)));

export function LazyMessageEditor(props: ComponentProps<typeof Editor.MessageEditor>): ReactNode {
  const { MessageEditor } = loaded ?? use(loadMessageEditor());
  return <MessageEditor {...props} />;
}
