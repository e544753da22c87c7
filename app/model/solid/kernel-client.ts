/** Asks the solid-modelling kernel for work. The platform says where it runs, and it is loaded when it is first asked. */

declare const TYPES: unique symbol;

/** Names a kind of work, with what it takes and gives. Both must survive being copied to another thread. */
export interface KernelJob<Input, Output> {
  readonly name: string;
  readonly [TYPES]?: (input: Input) => Output;
}

export const kernelJob = <Input, Output>(name: string): KernelJob<Input, Output> => ({ name });

/** It rejects with a `UserError` where the work is refused or cancelled, or the kernel fails. */
export type KernelService = (job: string, input: unknown) => Promise<unknown>;

let service: KernelService | undefined;

export function provideKernel(given: KernelService): void {
  service = given;
}

export function askKernel<Input, Output>({ name }: KernelJob<Input, Output>, input: Input): Promise<Output> {
  if (!service) throw new Error('there is no solid-modelling kernel here');
  return service(name, input) as Promise<Output>;
}
