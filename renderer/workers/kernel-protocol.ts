export interface KernelRequest {
  readonly job: string;
  readonly input: unknown;
}

export type KernelReply = { readonly progress: number } | { readonly output: unknown } | { readonly error: string };
