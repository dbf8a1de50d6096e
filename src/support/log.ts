type LogMethod = (details: Record<string, unknown>, message: string) => void;

/** The part of pino that we use. Pass a caught error as `err`. */
export interface Log {
  debug: LogMethod;
  info: LogMethod;
  warn: LogMethod;
  error: LogMethod;
}
