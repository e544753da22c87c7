import type { FilePart } from '../../app/formats/written';

export type ExportReply =
  { readonly progress: number } | { readonly part: FilePart } | { readonly done: true } | { readonly error: string };
