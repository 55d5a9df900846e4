import { generateSync } from 'json-schema-faker';
import type { Constraints } from './rule';
import { boundOf, constraintsOf, kindOf, sizeOf, type Shape } from './shape';

/** Numbers and strings worth trying: ordinary ones first, then those at the edges that either schema draws. */

const normalize = (value: number): number =>
  Number.isInteger(value) ? value + 0 : Number(value.toPrecision(15));

export function numberCandidates(shape: Shape, others: readonly Constraints[]): number[] {
  const [own, all] = [constraintsOf(shape), [...others, ...constraintsOf(shape)]];
  const [min, max] = [boundOf(shape, 1).limit, boundOf(shape, -1).limit];
  const edges = all.flatMap(({ lower, upper, choices }) => [
    ...[...lower, ...upper].map(({ limit }) => limit),
    ...choices
      .flat()
      .filter((value) => typeof value === 'number')
      .slice(-20),
  ]);
  const points = [...new Set([0, ...edges])].sort((a, b) => a - b);
  const between = points.slice(1).map((point, at) => (point + (points[at] ?? 0)) / 2);
  const [ownSteps = [], allSteps = []] = [own, all].map((each) =>
    each.flatMap(({ multipleOf }) => multipleOf ?? []),
  );
  const steps = [
    ...ownSteps,
    ...(ownSteps.length > 1 ? [ownSteps.reduce((a, b) => a * b)] : []),
    ...allSteps,
    1,
    0.5,
    0.001,
  ];
  const near = (point: number): number[] =>
    steps.flatMap((step) =>
      [0, 1, -1, 2, -2, 3, 7, 10].map((away) => (Math.round(point / step) + away) * step),
    );
  const candidates = [1, 1.5, ...edges, ...[...edges, 0].flatMap(near), ...between, 1e9 + 7].map(normalize);
  return [...new Set(candidates)].filter(
    (value) => value >= min && value <= max && kindOf(value) === shape.kind,
  );
}

const maxLength = 100_000;

/** Strings made to match a pattern or format. Some may not. */
export function stringsFor(schema: { pattern?: string; format?: string; minLength?: number }): string[] {
  return [1, 2, 3, 4, 5, 6, 7, 8].flatMap((seed) => {
    try {
      const text = generateSync(
        { type: 'string', ...(JSON.parse(JSON.stringify(schema)) as object) },
        { seed },
      );
      return typeof text === 'string' ? text : [];
    } catch {
      return [];
    }
  });
}

export function stringCandidates(shape: Shape, others: readonly Constraints[]): string[] {
  const own = constraintsOf(shape);
  const [min, max] = sizeOf(shape);
  const lengths = [
    min || 1,
    max,
    ...others.map(({ sizes }) => sizes.string).flatMap(([least, most]) => [least - 1, most + 1, least]),
    0,
    min + 1,
    min + 2,
  ].filter((length) => length >= min && length <= Math.min(max, maxLength));
  const made = [...own, ...others].flatMap(({ pattern, format }) =>
    pattern || format
      ? [...stringsFor({ pattern, format }), ...(min > 0 ? stringsFor({ pattern, minLength: min }) : [])]
      : [],
  );
  const stretch = (text: string, length: number): string[] => [
    text.slice(0, length).padEnd(length, text.at(-1)),
    text.slice(0, length).padStart(length, text[0]),
  ];
  const fillers = ['a', 'b', 'Z', '0', '9', '-', '_', ' ', '!', 'é', '\n'];
  const candidates = [
    ...made,
    ...(lengths.length > 0 ? ['text'] : []),
    ...fillers.flatMap((filler) => lengths.map((length) => filler.repeat(length))),
    ...made
      .slice(0, 8)
      .flatMap((text) => [
        ...lengths.flatMap((length) => stretch(text, length)),
        ...fillers.flatMap((filler) => [text + filler, filler + text]),
      ]),
    ...others.flatMap(({ choices }) =>
      choices
        .flat()
        .filter((value) => typeof value === 'string')
        .slice(0, 20),
    ),
  ];
  return [...new Set(candidates)].filter((text) => text.length >= min && text.length <= max);
}
