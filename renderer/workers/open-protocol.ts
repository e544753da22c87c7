import type { LinkedDrawing } from '../../app/editing/external-references';
import type { Opened } from '../../app/formats/open';
import type { EntityTable } from '../../app/model/document/entity-table';

export interface OpenRequest {
  readonly name: string;
  readonly content: Blob | string;
  /** Asks for a drawing to refer to: with true the file itself, and otherwise the one at this path beside it. */
  readonly linked?: true | string;
}

/** The model's pages come a few at a time before the rest, since taking one long message would hold the window up. */
export type OpenReply =
  | { readonly progress: number }
  | { readonly pages: EntityTable }
  | { readonly opened: Opened }
  | { readonly linked: LinkedDrawing }
  | { readonly error: string };
