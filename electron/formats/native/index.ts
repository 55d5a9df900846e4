import type { CompiledSchema } from '../../../shared/engine/ports';
import { Failure } from '../../../shared/failure';
import type { Json } from '../../../shared/json/value';
import type { NativeType } from '../../../shared/schema/formats/native/format';
import type { Source } from '../../../shared/schema/source';
import { countOf, quote, shorten } from '../../../shared/text/wording';
import { schemaOfCodec, type Codec } from '../codec';
import { digitsOf, exactDecimal, exactInteger, integerOf, numberOf, typedText } from '../exact-numbers';
import { isDecimal, optionsIn, textOfBytes } from '../options';
import type { FormatRuntime } from '../runtime';

/** One bare value. */

const arrays = {
  INT8: Int8Array,
  INT16: Int16Array,
  INT32: Int32Array,
  INT64: BigInt64Array,
  FLOAT: Float32Array,
  DOUBLE: Float64Array,
};

const encodeError = (value: Json, type: NativeType): Failure =>
  new Failure(`${shorten(typedText(value), 40)} does not fit the type ${type}.`);

function textCodec(type: NativeType): Omit<Codec, 'title'> {
  return {
    read(bytes) {
      const text = textOfBytes(bytes);
      if (type === 'STRING') return text;
      if (!isDecimal(text.trim())) throw new Error(`${quote(text)} is not a number`);
      return exactDecimal(text);
    },
    write(value) {
      const digits = digitsOf(value);
      if (digits === undefined && typeof value === 'string') return value;
      if (digits !== undefined && type !== 'STRING') return digits;
      throw encodeError(value, type);
    },
  };
}

// Typed arrays have the machine's byte order, which is little-endian wherever Electron runs.
function numberCodec(type: keyof typeof arrays): Omit<Codec, 'title'> {
  const size = arrays[type].BYTES_PER_ELEMENT;
  return {
    read(bytes) {
      if (bytes.length !== size) throw new Error(`it has ${countOf(bytes.length, 'byte')}, not ${size}`);
      const [value = 0] = new arrays[type](Uint8Array.from(bytes).buffer);
      return typeof value === 'bigint' ? exactInteger(value) : value;
    },
    write(value) {
      const [number, whole] = [numberOf(value), integerOf(value)];
      const fits = whole !== undefined && BigInt.asIntN(8 * size, whole) === whole;
      if (number === undefined || (type.startsWith('INT') && !fits)) throw encodeError(value, type);
      const array = type === 'INT64' ? BigInt64Array.of(whole ?? 0n) : arrays[type].of(number);
      return new Uint8Array(array.buffer);
    },
  };
}

function compile(source: Source): CompiledSchema {
  const type = optionsIn(source).type as NativeType;
  const codec = type === 'STRING' || type === 'NUMERIC_STRING' ? textCodec(type) : numberCodec(type);
  return schemaOfCodec({ title: `a native ${type}`, ...codec });
}

export const runtime: FormatRuntime = {
  compile,
  samples: (source, seed) => [optionsIn(source).type === 'STRING' ? `"text ${seed}"` : String(seed % 100)],
};
