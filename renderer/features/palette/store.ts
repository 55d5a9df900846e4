import { create } from 'zustand';

/** What is typed into the palette, or undefined while it is closed. The first character picks what it finds. */
export const usePalette = create<{ query?: string }>(() => ({}));

export const prefixes = { commands: '>', text: '%' } as const;

let opener: Element | null = null;
let lastSearch: string = prefixes.text;

export function openPalette(prefix: string): void {
  opener = document.activeElement;
  usePalette.setState({ query: prefix === prefixes.text ? lastSearch : prefix });
}

/** Gives the focus back first, so that a command acts where the user was. */
export function closePalette(): void {
  const { query } = usePalette.getState();
  if (query?.startsWith(prefixes.text)) lastSearch = query;
  usePalette.setState({ query: undefined });
  if (opener instanceof HTMLElement) opener.focus();
}
