/** Finds and reads the drawings that a drawing refers to, and those that they refer to in turn. */

import { messageOf, UserError } from '../base/errors';
import { quoted } from '../base/file-error';
import { MAX_FILE_BYTES, MAX_LINKED_DRAWINGS } from '../base/limits';
import {
  insertedReferences,
  isFollowed,
  type LinkedDrawing,
  withReferenceEmptied,
  withReferenceLoaded,
} from '../editing/external-references';
import { checkExpansion } from '../model/document/blocks';
import type { Drawing } from '../model/document/drawing';
import type { Reference } from '../model/document/external';
import { withHandles } from '../model/document/handles';
import { placesOf, type ReadBeside } from './linked-paths';

interface Read {
  readonly drawing: Drawing;
  readonly warnings: readonly string[];
}

/** Reads one file, and leaves its references as they are. */
export type ReadAlone = (name: string, bytes: Uint8Array, beside: ReadBeside) => Promise<Read>;

/** FNV-1a. It only has to notice that a file has changed. */
function checksumOf(bytes: Uint8Array): number {
  let hash = 0x811c9dc5;
  for (let i = 0; i < bytes.length; i++) hash = Math.imul(hash ^ bytes[i], 0x01000193);
  return hash >>> 0;
}

const DRAWING_EXTENSION = /\.(dwg|dxf|casement|ste?p|stl|obj)$/i;

/** The references of one drawing. Their number and size are limited together, since a few files can name each other endlessly. */
export class ReferenceLoader {
  private files = 0;
  private bytes = 0;

  /** `host` is the file name of the drawing in whose folder `beside` reads. */
  constructor(
    private readonly host: string,
    private readonly beside: ReadBeside | undefined,
    private readonly readAlone: ReadAlone,
  ) {}

  /** `chain` holds the paths of the drawings that lead to this one, the host's first. */
  async open(path: string, chain: readonly string[] = [this.host]): Promise<LinkedDrawing> {
    const places = placesOf(DRAWING_EXTENSION.test(path) ? path : `${path}.dwg`, chain.at(-1));
    for (const place of places) {
      if (chain.some((earlier) => earlier.toLowerCase() === place.toLowerCase()))
        throw new UserError('it refers back to a drawing that refers to it');
      const bytes = await this.beside?.(place);
      if (bytes) return { ...(await this.read(place, bytes, chain)), path };
    }
    throw new UserError("it is not in the drawing's folder or below it");
  }

  /** Reads a drawing whose bytes are at hand. Its overlays stay empty. */
  async read(place: string, bytes: Uint8Array, chain: readonly string[] = []): Promise<LinkedDrawing> {
    this.bytes += bytes.length;
    if (++this.files > MAX_LINKED_DRAWINGS || this.bytes > MAX_FILE_BYTES)
      throw new UserError(`the references together pass the limit of ${MAX_LINKED_DRAWINGS} files or 1 GB`);
    const folder = place.replace(/[^/]*$/, '');
    const alone = await this.readAlone(place, bytes, async (relative) => this.beside?.(folder + relative));
    const overlays = insertedReferences(alone.drawing).filter(({ external }) => external.isOverlay);
    const { drawing, warnings } = await this.loadInto(overlays.reduce(withReferenceEmptied, alone.drawing), [
      ...chain,
      place,
    ]);
    const digest = drawing.blocks.reduce(
      (sum, { external }) => (Math.imul(sum, 31) + (external?.digest ?? 0)) >>> 0,
      checksumOf(bytes),
    );
    return { drawing, path: place, digest, warnings: [...alone.warnings, ...warnings] };
  }

  /** Loads each reference that a drawing inserts. One that cannot be loaded is reported, and stays as it is. */
  async loadInto(given: Drawing, chain: readonly string[] = [this.host], isHost = false): Promise<Read> {
    let drawing = given;
    const warnings: string[] = [];
    const failures = new Map<string, string[]>();
    for (const reference of insertedReferences(given)) {
      const { name, external } = reference;
      if (external.isUnloaded || (external.isOverlay && !isHost)) continue;
      try {
        const linked = await this.open(external.path || name, chain);
        warnings.push(...linked.warnings.map((warning) => `In the reference ${quoted(name)}: ${warning}`));
        if (linked.digest === external.digest) continue;
        if (external.digest !== undefined && isFollowed(drawing, reference)) warnings.push(changedWarning(reference));
        else drawing = loaded(drawing, reference, linked);
      } catch (error) {
        const outcome = external.digest === undefined ? 'is not shown' : 'is shown as it was last saved here';
        const text = `${outcome}, since ${messageOf(error)}`;
        failures.set(text, [...(failures.get(text) ?? []), `${quoted(name)} (${external.path})`]);
      }
    }
    for (const [text, names] of failures) warnings.push(`The external reference ${names.join(', and ')} ${text}`);
    return { drawing, warnings };
  }
}

/** Dimensions follow a change only within an editing step, so a reference that has any is left for the user to reload. */
const changedWarning = ({ name }: Reference): string =>
  `The external reference ${quoted(name)} has changed, and is shown as it was, since dimensions or hatches follow it. XREF Reload brings them all up to date`;

function loaded(host: Drawing, reference: Reference, linked: LinkedDrawing): Drawing {
  let next = host.nextHandle;
  const filled = withReferenceLoaded(host, reference, linked, () => next++);
  const { drawing } = withHandles({ ...filled, nextHandle: next });
  checkExpansion(drawing);
  return drawing;
}
