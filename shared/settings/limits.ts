/** The limits that a user may change. The others are a broker's, or keep bad input from stopping Sluice. */

export interface Limit {
  title: string;
  help: string;
  initial: number;
  min: number;
  max: number;
}

export const limits = {
  messageSeconds: {
    title: 'Seconds to check one message',
    help: 'A script gets half. Commands use it too.',
    initial: 1,
    min: 1,
    max: 30,
  },
  trafficMessages: {
    title: 'Messages in the Traffic list',
    help: 'The oldest make room.',
    initial: 50_000,
    min: 100,
    max: 1_000_000,
  },
  trafficMegabytes: {
    title: 'Megabytes in the Traffic list',
    help: 'Whichever limit is reached first counts.',
    initial: 48,
    min: 8,
    max: 512,
  },
} satisfies Record<string, Limit>;

export type LimitName = keyof typeof limits;

export const limitNames = Object.keys(limits) as LimitName[];
