import type { Opened } from '../../app/formats/open';

export interface OpenRequest {
  readonly name: string;
  readonly content: Blob | string;
}

export type OpenReply = { readonly progress: number } | { readonly opened: Opened } | { readonly error: string };
