/** One line of `doctor`'s report. */
export interface Check {
  subject: string;
  status: 'ok' | 'warning' | 'failed';
  detail: string;
  /** What to do about a warning or a failure. */
  fix?: string;
}
