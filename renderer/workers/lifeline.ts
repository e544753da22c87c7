/** A worker's first message has this key. Its value names a lock, which is released when the worker ends. */
export const LIFELINE = 'lifeline';

export function holdLifeline(): void {
  const name = crypto.randomUUID();
  void navigator.locks.request(name, () => {
    self.postMessage({ [LIFELINE]: name });
    return new Promise(() => {});
  });
}
