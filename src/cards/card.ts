/** A piece of a line. Every string in a card is plain text, which each renderer escapes. */
export type Span =
  | string
  | { type: 'code'; text: string }
  | { type: 'strong'; text: string }
  | { type: 'link'; text: string; url: string }
  /** A moment that a platform may show in the reader's zone; `text` stands in where it cannot. */
  | { type: 'time'; text: string; at: string; style: 'relative' | 'moment' };

export type Line = Span[];

export interface Field {
  label: string;
  lines: Line[];
}

export interface Link {
  text: string;
  url: string;
}

/** A command that one press runs. It holds all that it needs, so it still works after a restart. */
export interface Action {
  label: string;
  /** As one would type it: `/watch gate:never_type`. */
  command: string;
  description?: string;
}

/** Drawn as a picture where a platform has pictures, and as text bars where not. */
export interface Chart {
  title: string;
  bars: { label: string; value: number }[];
}

/** `miss` (nothing found) and `error` mean that the question was not answered. */
export const TONES = ['good', 'soon', 'nightly', 'early', 'gone', 'info', 'miss', 'error'] as const;
export type Tone = (typeof TONES)[number];

/** One message, as plain data that can be stored. */
export interface Card {
  title: string;
  tone: Tone;
  /** An empty line separates paragraphs. */
  body?: Line[];
  fields?: Field[];
  chart?: Chart;
  links?: Link[];
  /** Shortcuts for platforms that have buttons or menus. The text must do without them. */
  buttons?: Action[];
  menu?: { prompt: string; choices: Action[] };
  footer?: Line;
  /** For programs: the ids of the features that answer the question, and the names of close calls. */
  subjects?: string[];
  suggestions?: string[];
}

export const code = (text: string): Span => ({ type: 'code', text });
export const strong = (text: string): Span => ({ type: 'strong', text });
export const link = (text: string, url: string): Span => ({ type: 'link', text, url });

export function joinLines(parts: readonly Line[], separator: string): Line {
  return parts.flatMap((part, index) => (index === 0 ? part : [separator, ...part]));
}

/** Prose in which backticks mark code, as in a summary or a doc comment. Nothing else is markup. */
export function prose(text: string): Line {
  return text
    .split(/`([^`]+)`/)
    .flatMap((piece, index): Line => (piece === '' ? [] : [index % 2 === 1 ? code(piece) : piece]));
}

export function textOf(span: Span): string {
  return typeof span === 'string' ? span : span.text;
}

export function errorCard(title: string, explanation: string): Card {
  return { title, tone: 'error', body: explanation.split('\n').map(prose) };
}
