import type { Device, Shape } from './observations';

/** Devices vote, not messages: one faulty device may send most of the traffic. */

export interface Votes {
  /** The devices that showed it, and how many of them only now and then. */
  devices: number;
  sporadic: number;
  messages: number;
}

/** `own` is how many of its messages are those of the device in hand. */
type Tally = Votes & { voter?: Device; own: number };

/** Counts the votes for whatever `choicesOf` finds in each shape. */
export function countVotes<Choice>(
  devices: readonly Device[],
  choicesOf: (shape: Shape) => Iterable<Choice>,
): Map<Choice, Votes> {
  const tallies = new Map<Choice, Tally>();
  const byShape = new Map<Shape, Tally[]>();
  function tallyOf(choice: Choice): Tally {
    const tally = tallies.get(choice) ?? { devices: 0, sporadic: 0, messages: 0, own: 0 };
    tallies.set(choice, tally);
    return tally;
  }
  for (const device of devices)
    for (const { shape, count } of device.sightings.values()) {
      const chosen = byShape.get(shape) ?? [...new Set(choicesOf(shape))].map(tallyOf);
      byShape.set(shape, chosen);
      for (const tally of chosen) {
        if (tally.voter !== device) {
          tally.voter = device;
          tally.own = 0;
          tally.devices++;
          tally.sporadic++;
        }
        tally.messages += count;
        // With a message or two, "always" cannot be told from "now and then".
        if ((tally.own += count) === device.messages && device.messages > 2) tally.sporadic--;
      }
    }
  return tallies;
}

/** Up to this share of its peers, what some devices do is a fault, and not a second way of doing it. */
export const faultShares = { type: 0.25, missing: 0.15, null: 0.1 };

/** It takes two peers to outvote one device. */
export const isOutvoted = (dissenters: number, voters: number, share: number): boolean =>
  voters >= 3 && dissenters <= Math.max(voters >= 10 ? 2 : 1, share * voters);

/**
 * Whether something rare is spread as chance would spread it over healthy devices. A fault gathers on a few: they
 * are far fewer than its number of messages would reach.
 */
export function isSpreadByChance({ devices, sporadic, messages }: Votes, peers: readonly Device[]): boolean {
  if (sporadic < 3 || 2 * sporadic < devices) return false;
  const rate = messages / peers.reduce((sum, peer) => sum + peer.messages, 0);
  const expected = peers.reduce((sum, peer) => sum + 1 - (1 - rate) ** peer.messages, 0);
  return devices >= 0.7 * expected;
}
