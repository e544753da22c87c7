import { UserError } from './errors';

/** A fault in a file's content, at a place such as `line 12`. `inFile` adds the file's name to the message. */
export class FileError extends UserError {
  constructor(
    cause: string,
    readonly place?: string,
  ) {
    super(cause);
  }
}

/** Gives `plan.dxf, line 12: …` for an error meant for the user, and leaves any other as it is. */
export function inFile(fileName: string, error: unknown): unknown {
  if (!(error instanceof UserError)) return error;
  const place = error instanceof FileError && error.place ? `, ${error.place}` : '';
  return new UserError(`${fileName}${place}: ${error.message}`);
}

/** A piece of a file, made safe to quote on one line. */
export function quoted(text: string): string {
  return JSON.stringify(text.length > 40 ? `${text.slice(0, 40)}…` : text);
}

/** Runs a reader, and puts the file's name in front of whatever it finds wrong. */
export function readNamed<T>(name: string, read: () => T): T {
  try {
    return read();
  } catch (error) {
    throw inFile(name, error);
  }
}
