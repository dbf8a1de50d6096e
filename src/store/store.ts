import type { ZodType } from 'zod';
import { UserError } from '../support/errors.ts';

/** A named group of records with one schema. */
export interface CollectionSpec<Value> {
  name: string;
  schema: ZodType<Value>;
}

/** Every method rejects with a `StoreError` when the store fails or a record is invalid. */
export interface Collection<Value> {
  /** Undefined only when the store answered and has no such record. */
  get(key: string): Promise<Value | undefined>;
  /** Atomic, and durable once it resolves. There are no transactions across records. */
  set(key: string, value: Value): Promise<void>;
  delete(key: string): Promise<void>;
  /** Every record, in no particular order. */
  entries(): AsyncIterable<[key: string, value: Value]>;
}

export interface Store {
  /** False when another process holds the writer's lock: reads work, and writes reject with the reason. */
  readonly writable: boolean;
  collection<Value>(spec: CollectionSpec<Value>): Collection<Value>;
  close(): Promise<void>;
}

/** Its message never holds an address or a password, so it can be shown in a chat. */
export class StoreError extends UserError {}

/** Another process holds the writer's lock. The message says which, where that is known. */
export class StoreLockedError extends StoreError {}
