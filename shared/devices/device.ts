import { isObject, type Json } from '../json/value';
import type { Message } from '../mqtt/message';
import { showLongNumbers } from '../schema/json-schema/long-numbers';
import { formatTraceparent, newTraceparent, traceparentName } from '../tracing/traceparent';
import type { Device, Stream } from './description';
import { drawerOf, fillIn, seededRandom, type Names, type Random } from './values';

export interface Made {
  message: Message;
  encodeWith?: string;
}

/** Text goes out as it is, and anything else as JSON. */
const textOf = (payload: Json): string =>
  typeof payload === 'string' ? payload : showLongNumbers(JSON.stringify(payload));

function makerOf(stream: Stream, random: Random): (names: Names) => Made {
  const { topic, qos, retain, traced } = stream;
  const draw = drawerOf(stream.payload, random);
  const faults = stream.faults.map(({ chance, set, omit, payload }) => ({
    chance,
    omit,
    set: drawerOf(set, random),
    whole: payload === undefined ? undefined : drawerOf(payload, random),
  }));
  return (names) => {
    let payload = draw(names);
    const fault = faults.find(({ chance }) => random() < chance);
    if (fault?.whole) payload = fault.whole(names);
    else if (fault && isObject(payload)) {
      const members = Object.entries({ ...payload, ...(fault.set(names) as object) });
      payload = Object.fromEntries(members.filter(([key]) => !fault.omit.includes(key)));
    }
    const userProperties = stream.userProperties.map(({ name, value }) => ({
      name,
      value: fillIn(value, names),
    }));
    if (random() < traced)
      userProperties.push({ name: traceparentName, value: formatTraceparent(newTraceparent()) });
    return {
      message: { topic: fillIn(topic, names), payload: textOf(payload), qos, retain, userProperties },
      encodeWith: fault?.whole ? undefined : stream.encodeWith,
    };
  };
}

/** After a stall, as when the machine slept, no more than this is made up for. */
const maxBacklogMilliseconds = 1000;

/** Gives, for each later time, the messages that have come due since it was last asked. */
export function scheduleOf({ clientId, n, seed, streams }: Device, start: number): (now: number) => Made[] {
  const clocks = streams.map((stream, index) => {
    const random = seededRandom(seed * 64 + index);
    const period = stream.everySeconds * 1000;
    // Devices do not all speak at once, but each is heard within a second.
    return { period, due: start + random() * Math.min(period, 1000), make: makerOf(stream, random) };
  });
  return (now) => {
    const made: Made[] = [];
    for (const clock of clocks)
      for (
        clock.due = Math.max(clock.due, now - maxBacklogMilliseconds);
        clock.due <= now;
        clock.due += clock.period
      )
        made.push(clock.make({ n, clientId, time: new Date(clock.due).toISOString() }));
    return made;
  };
}
