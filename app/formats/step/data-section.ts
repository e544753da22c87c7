/** Numbers and spells the instances of a STEP file that is being written. */

import type { Vec3 } from '../../geometry/vector';
import type { ExchangeFile } from './exchange-file';
import type { Instance } from './instance';

/** An instance's name, such as `#12`. */
export type Reference = `#${number}`;

/** Gives another record for an instance that is being copied, or undefined to keep it. `copy` brings in what that refers to. */
export type Respelling = (instance: Instance, copy: (other: Instance) => Reference) => string | undefined;

/** The shortest spelling that reads back as the same number, with the point that a real must have. */
export function real(value: number): string {
  const [digits, exponent] = String(value).split('e');
  return `${digits}${digits.includes('.') ? '' : '.'}${exponent ? `E${exponent}` : ''}`;
}

export class DataSection {
  private readonly records: string[] = [];

  add(record: string): Reference {
    return `#${this.records.push(record)}`;
  }

  point(at: Vec3): Reference {
    return this.add(`CARTESIAN_POINT('',(${at.map(real)}))`);
  }

  axes(origin: Vec3, z: Vec3, x: Vec3): Reference {
    const directions = [z, x].map((axis) => this.add(`DIRECTION('',(${axis.map(real)}))`));
    return this.add(`AXIS2_PLACEMENT_3D('',${this.point(origin)},${directions})`);
  }

  /** Copies an instance of another file with all that it refers to. Their texts are left out, but for the root's `name`. */
  copy(file: ExchangeFile, root: Instance, respell?: Respelling, name = "''"): Reference {
    const places = new Map<number, number>();
    const waiting: Instance[] = [];
    const referenceTo = (id: number, get: () => Instance): Reference => {
      if (!places.has(id)) {
        waiting.push(get());
        places.set(id, this.records.push(''));
      }
      return `#${places.get(id) as number}`;
    };
    const copy = (instance: Instance): Reference => referenceTo(instance.id, () => instance);
    function spell(instance: Instance, token: string): string {
      if (token[0] === "'") return instance === root ? name : "''";
      if (token[0] !== '#') return token.toUpperCase();
      const id = Number(token.slice(1));
      return referenceTo(id, () => file.instance(id, instance));
    }
    const copied = copy(root);
    while (waiting.length > 0) {
      const instance = waiting.pop() as Instance;
      const record = respell?.(instance, copy) ?? instance.tokens.map((token) => spell(instance, token)).join('');
      this.records[(places.get(instance.id) as number) - 1] = record;
    }
    return copied;
  }

  /** The lines of the whole file. Each argument is spelled as it is to be written. */
  *lines(schema: string, name = "''", time = "''"): Generator<string> {
    yield* ['ISO-10303-21;', 'HEADER;', "FILE_DESCRIPTION((''),'2;1');"];
    yield `FILE_NAME(${name},${time},(''),(''),'Casement','Casement','');`;
    yield* [`FILE_SCHEMA(('${schema}'));`, 'ENDSEC;', 'DATA;'];
    for (const [index, record] of this.records.entries()) yield `#${index + 1}=${record};`;
    yield* ['ENDSEC;', 'END-ISO-10303-21;'];
  }
}
