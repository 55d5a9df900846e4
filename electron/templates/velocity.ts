import { posix } from 'node:path';
import { Compile, parse } from 'velocityjs';
import { limits } from '../../shared/exchange/limits';
import { Failure, messageOf } from '../../shared/failure';
import type { Json, JsonObject } from '../../shared/json/value';
import { variables } from '../../shared/policy/variables';
import { countOf, quote } from '../../shared/text/wording';
import { decodeText } from '../files/decode';
import { maxFileBytes } from '../files/read';
import { inside } from '../files/tree';

/** Fills in a module's Velocity templates. It runs in a worker, and reads nothing but the files it is given. */

export interface Templates {
  files: ReadonlyMap<string, Uint8Array>;
  /** The files to render. */
  paths: string[];
  values: JsonObject;
  /** The variables that the module declares. */
  declared: string[];
  moduleName: string;
}

export interface Rendered {
  texts: string[];
  /** The variables that the templates read, and those that they would have written but have no value. */
  used: string[];
  missing: string[];
}

type Node = ReturnType<typeof parse>[number];

/** The library would call any method of any JavaScript object. These are the ones that Java's templates use. */
const allowedMethods = new Set(
  `encode decode size length isEmpty get put add remove keySet entrySet values contains containsKey equals toString
   toLowerCase toUpperCase trim substring indexOf startsWith endsWith replace replaceAll split matches concat`.split(
    /\s+/,
  ),
);

/** Stands for `instanceId` where none is given, and is then taken out of ids: a workspace is not an instance. */
const noInstance = '\uE002';
const placeholder = /\uE000(\d+)\uE001/g;

const tooLarge = (): Failure => new Failure(`it grows past the limit of ${maxFileBytes / 2 ** 20} MB`);

export function renderTemplates({ files, paths, values, declared, moduleName }: Templates): Rendered {
  const used = new Set<string>();
  const missing = new Set<string>();
  // A value with a quote in it must not end the JSON string that it lands in, so it is written in last.
  const deferred: string[] = [];
  const resolvePlaceholders = (text: string): string =>
    text
      .replace(placeholder, (_, at: string) => deferred[Number(at)] ?? '')
      .replace(/[-_.]\uE002|\uE002[-_.]/g, '')
      .replaceAll(noInstance, () => moduleName);
  const resolveInJson = (text: string): string =>
    resolvePlaceholders(
      text.replace(/"(?:[^"\\\n]|\\.)*"?/g, (literal) =>
        literal.replace(placeholder, (_, at: string) => JSON.stringify(deferred[Number(at)]).slice(1, -1)),
      ),
    );

  class Renderer extends Compile {
    protected override getReferences(reference: Node, isWritten?: boolean): string {
      const { id, leader, isWraped } = reference as { id: string; leader?: string; isWraped?: boolean };
      used.add(id);
      const value = super.getReferences(reference, isWritten);
      if (!isWritten) return value;
      const isOurs = declared.includes(id) || (isWraped && !variables.some(({ name }) => name === id));
      const isUnset =
        !(id in this.defines) && super.getReferences({ ...reference, path: undefined } as Node) === undefined;
      if (isOurs && isUnset && leader !== '$!') missing.add(id);
      const isRisky = id in values && typeof value === 'string' && /["\\\p{Cc}]/u.test(value);
      return isRisky ? `\uE000${deferred.push(value) - 1}\uE001` : value;
    }

    /** An array past V8's own limit ends the whole process, not just this worker. */
    protected override getLiteral(node: Node): string {
      const { isRange, value } = node as { isRange?: boolean; value: (Node | string | number)[] };
      if (!isRange) return super.getLiteral(node);
      const ends = value.map((end) => Number(typeof end === 'object' ? this.getReferences(end) : end));
      if (
        Math.max(...ends) - Math.min(...ends) >= limits.rangeItems ||
        !ends.every((end) => Math.abs(end || 0) < 2 ** 31)
      )
        throw new Failure(`it has a range past the limit of ${countOf(limits.rangeItems, 'number')}`);
      return super.getLiteral({ ...node, value: ends } as Node);
    }

    /** Velocity compares values of two types as text, so `true == "true"`. */
    protected override getExpression(node: Node): string {
      const { operator, expression = [] } = node as { operator?: string; expression?: Node[] };
      if (operator !== '==' && operator !== '!=') return super.getExpression(node);
      const [left, right] = expression.map((side) => String(this.getExpression(side) ?? null));
      // The library's types call every value a string.
      return ((left === right) === (operator === '==')) as unknown as string;
    }
  }

  const refuseOtherMethods = {
    uid: 'refuse-other-methods',
    match({ property, context }: { property: string; context: unknown }) {
      // Splitting a longer text would make such an array too.
      if (typeof context === 'string' && context.length > maxFileBytes) throw tooLarge();
      return !allowedMethods.has(property);
    },
    resolve: ({ property }: { property: string }) => {
      throw new Failure(`it calls the method ${quote(property)}, which Sluice does not offer`);
    },
  };

  function textOf(wanted: string, from: string): string {
    const place = inside(wanted);
    const bytes = place && (files.get(place) ?? files.get(posix.join(posix.dirname(from), place)));
    if (bytes) return decodeText(bytes, wanted);
    throw new Failure(`it includes ${quote(wanted)}, which is ${place ? 'not in' : 'outside'} the module`);
  }

  function render(path: string, context: Record<string, unknown>, depth: number): string {
    if (depth > 10) throw new Failure('its #parse directives go more than 10 levels deep');
    const macros = {
      include: (...names: string[]) => names.map((name) => textOf(name, path)).join(''),
      parse: (name: string) => render(name, context, depth + 1),
    };
    const renderer = new Renderer(parse(textOf(path, paths[0] ?? '')), {
      escape: false,
      customMethodHandlers: [refuseOtherMethods],
    });
    const text = renderer.render(context, macros);
    if (text.length > maxFileBytes) throw tooLarge();
    return text;
  }

  const base64 = {
    encode: (text: Json) =>
      Buffer.from(resolvePlaceholders(typeof text === 'string' ? text : JSON.stringify(text ?? ''))).toString(
        'base64',
      ),
    decode: (text: string) => Buffer.from(text, 'base64').toString(),
  };
  const texts = paths.map((path) => {
    try {
      return resolveInJson(render(path, { instanceId: noInstance, ...structuredClone(values), base64 }, 0));
    } catch (error) {
      const [cause = ''] = messageOf(error).split(/\n|on \$/);
      throw new Failure(`Cannot fill in ${path}: ${cause.replace(/:$/, '')}.`);
    }
  });
  return { texts, used: [...used], missing: [...missing] };
}
