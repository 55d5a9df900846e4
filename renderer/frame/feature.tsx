import type { LucideIcon } from 'lucide-react';
import type { ComponentType, ReactNode } from 'react';
import type { Draft } from '../../shared/workspace/draft';
import type { DraftKind } from '../../shared/workspace/files';
import type { Tab } from './layout';

/** How a feature plugs into the window. The frame knows features only through this. */

export const menus = ['File', 'Edit', 'View', 'Broker', 'Help'] as const;

/** Something the user can ask for. Each one is in the command palette. */
export interface Command {
  id: string;
  title: string;
  /** Such as `mod+shift+p`. `mod` is Cmd on macOS and Ctrl elsewhere. The first is the one shown. */
  keys?: readonly string[];
  /** Whether the keys apply with the focus there. By default, plain keys do not apply in a text field. */
  keysApply?(target: Element): boolean;
  menu?: (typeof menus)[number];
  /** Also lists it under the "+" of that group in the explorer. */
  creates?: DraftKind;
  /** By default, a command needs an open workspace. */
  enabled?(): boolean;
  /** What it throws is shown to the user. */
  run(): unknown;
}

/** An item in a draft's menu in the explorer. */
export interface DraftAction {
  title: string;
  icon: LucideIcon;
  /** Works while the draft's row has the focus, such as `F2`. */
  key?: string;
  applies?(draft: Draft): boolean;
  run(draft: Draft): unknown;
}

/** A tab that is not a draft. */
export interface Page {
  id: string;
  icon: LucideIcon;
  title(argument: string): string;
  View: ComponentType<{ argument: string }>;
}

/** A tab of the bottom panel. */
export interface Panel {
  id: string;
  title: string;
  View: ComponentType;
  /** Drawn after the title. */
  Badge?: ComponentType;
  /** It folds away while another kind of tab is in front. By default it goes with all. */
  goesWith?(tab: Tab): boolean;
}

export interface PlanPreviewProps {
  planId: number;
  /** The keys of the steps that are going out. */
  steps: ReadonlySet<string>;
}

interface Slots {
  /** The left of the window. */
  Sidebar?: ComponentType;
  /** The whole window, while no workspace is open. */
  Welcome?: ComponentType;
  /** Below the drafts in the explorer. */
  ExplorerSection?: ComponentType;
  /** Above the editors. */
  Notice?: ComponentType;
  /** In the status bar, on its left or at its right end. */
  Status?: ComponentType;
  StatusEnd?: ComponentType;
  /** Always mounted, with or without a workspace. */
  Overlay?: ComponentType;
}

export interface Feature extends Slots {
  /** Runs once, before the link to the host is up. */
  start?(): void;
  /** What Help opens for its views: a page of docs/, such as `policies#scripts`. */
  manual?: string;
  /** Views may be `lazy`, and large ones should be. */
  editors?: Partial<Record<DraftKind, ComponentType<{ draftKey: string }>>>;
  pages?: readonly Page[];
  panels?: readonly Panel[];
  commands?: readonly Command[];
  draftActions?: readonly DraftAction[];
  /** At the end of a draft's row in the explorer. */
  DraftBadge?: ComponentType<{ draft: Draft }>;
  /** Below a plan that is about to be published. */
  PlanPreview?: ComponentType<PlanPreviewProps>;
  /** A draft has got another key, by a rename or its undo. */
  onDraftMoved?(from: string, to: string): void;
}

let installed: readonly Feature[] = [];

export function installFeatures(features: readonly Feature[]): void {
  installed = features;
  for (const feature of features) feature.start?.();
}

/** What all features give of one kind: `contributed((feature) => feature.panels)`. */
export const contributed = <T,>(pick: (feature: Feature) => T | readonly T[] | undefined): T[] =>
  installed.flatMap((feature) => pick(feature) ?? []);

export function Contributions({ slot }: { slot: keyof Slots }): ReactNode {
  return contributed((feature) => feature[slot]).map((Item, index) => <Item key={index} />);
}
