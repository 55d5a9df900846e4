import type { Type, types } from 'avsc';
import { asString } from '../../../shared/json/value';
import { declarationOf, kindOf } from './avro-type';

/** What each logical type of Avro 1.12 may annotate. */
const annotates = new Map([
  ['decimal', /^(bytes|fixed \d+)$/],
  ['big-decimal', /^bytes$/],
  ['uuid', /^(string|fixed 16)$/],
  ['date', /^int$/],
  ['time-millis', /^int$/],
  ['time-micros', /^long$/],
  ['duration', /^fixed 12$/],
  ...['', 'local-'].flatMap((zone) =>
    ['millis', 'micros', 'nanos'].map((unit) => [`${zone}timestamp-${unit}`, /^long$/] as const),
  ),
]);

/** Such as `date` or `decimal(9, 2)`. Empty for none, and for an unknown or invalid one, which readers must ignore. */
export function logicalTypeOf(type: Type): string {
  const { logicalType, precision, scale = 0 } = declarationOf(type);
  const name = asString(logicalType);
  const size = kindOf(type) === 'fixed' ? (type as types.FixedType).size : undefined;
  if (!annotates.get(name)?.test(size === undefined ? kindOf(type) : `fixed ${size}`)) return '';
  if (name !== 'decimal') return name;
  if (typeof precision !== 'number' || typeof scale !== 'number') return '';
  const most = size === undefined ? Infinity : Math.floor((8 * size - 1) * Math.log10(2));
  const isValid = precision > 0 && precision <= most && scale >= 0 && scale <= precision;
  return isValid ? `decimal(${precision}, ${scale})` : '';
}
