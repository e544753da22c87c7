/** A worker's first message has under this key the name of a lock, which is let go when the worker ends. */
export const LIFELINE = 'lifeline';

export function holdLifeline(): void {
  const name = crypto.randomUUID();
  void navigator.locks.request(name, () => {
    self.postMessage({ [LIFELINE]: name });
    return new Promise(() => {});
  });
}
