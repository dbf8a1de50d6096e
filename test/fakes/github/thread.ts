import { reversed } from './diffs.ts';

const PROPOSED = 'proposed-final-comment-period';
const RUNNING = 'final-comment-period';
const FINISHED = 'finished-final-comment-period';
const RFCBOT = 'rust-rfcbot';

/** An issue or a pull request, with what people and rfcbot do to it. Most steps return it, for chaining. */
export class FakeThread {
  repo = 'rust-lang/rust';
  title = 'A thread';
  body = 'Some words.';
  author = 'author-1';
  labels = [];
  comments = [];
  events = [];
  /** Only a pull request has them. */
  files = undefined;
  base = 'main';
  milestone = null;
  closedAt = null;
  mergedAt = null;
  gone = null;
  #world;
  #fcp;

  constructor(world, fields) {
    this.#world = world;
    const createdAt = fields.createdAt ?? world.now();
    Object.assign(this, { createdAt, updatedAt: createdAt }, fields);
  }

  get ref() {
    return { repo: this.repo, number: this.number };
  }

  /** Changes `title`, `body`, `files` or any other field. */
  edit(fields = {}) {
    return Object.assign(this, { updatedAt: this.#world.now() }, fields);
  }

  label(...names: string[]) {
    for (const name of names) this.events.push({ event: 'labeled', name, at: this.#world.now() });
    return this.edit({ labels: [...new Set([...this.labels, ...names])] });
  }

  unlabel(...names: string[]) {
    return this.edit({ labels: this.labels.filter((name) => !names.includes(name)) });
  }

  comment(body: string, author: string | null = 'reviewer-1') {
    const at = this.#world.now();
    this.comments.push({
      thread: this,
      id: this.#world.nextId(),
      author,
      body,
      createdAt: at,
      updatedAt: at,
    });
    return this.edit();
  }

  /** rfcbot's proposal, with the first of its boxes ticked. */
  propose(disposition = 'merge', { reviewers = 5, saying = '' } = {}) {
    this.comment(`${saying}\n\n@rfcbot fcp ${disposition}`).comment('', RFCBOT);
    this.#fcp = { disposition, reviewers, ticked: 1, concerns: new Map(), status: this.comments.at(-1) };
    return this.#rewriteStatus().unlabel('needs-fcp').label(PROPOSED, `disposition-${disposition}`);
  }

  /** Only edits rfcbot's comment, so the thread's own `updated_at` stays. */
  tick(boxes = 1) {
    this.#fcp.ticked += boxes;
    return this.#rewriteStatus();
  }

  startFcp() {
    this.tick(Math.max(0, this.#fcp.reviewers - 2 - this.#fcp.ticked))
      .label(RUNNING)
      .unlabel(PROPOSED);
    return this.comment(':bell: **This is now entering its final comment period** :bell:', RFCBOT);
  }

  raiseConcern(name: string) {
    this.comment(`@rfcbot concern ${name}`, 'reviewer-2');
    this.#fcp.concerns.set(name, `${name} (${this.#lastCommentUrl()})`);
    return this.#rewriteStatus().label(PROPOSED).unlabel(RUNNING);
  }

  /** Call `startFcp` after it to start the ten days over. */
  resolveConcern(name: string) {
    this.comment(`@rfcbot resolve ${name}`, 'reviewer-2');
    this.#fcp.concerns.set(name, `~~${name}~~ resolved by ${this.#lastCommentUrl()}`);
    return this.#rewriteStatus();
  }

  finishFcp() {
    const words = `The final comment period, with a disposition to **${this.#fcp.disposition}**, is now **complete**.`;
    return this.label(FINISHED, 'to-announce').unlabel(RUNNING).comment(words, RFCBOT);
  }

  cancelFcp() {
    this.comment('@reviewer-1 proposal cancelled.', RFCBOT);
    return this.unlabel(PROPOSED, RUNNING, `disposition-${this.#fcp.disposition}`);
  }

  close() {
    return this.edit({ closedAt: this.#world.now() });
  }

  /** `milestone` is such as `1.89.0`. */
  merge(milestone: string | null = null) {
    return this.close().edit({ mergedAt: this.#world.now(), milestone });
  }

  /** Opens and merges the opposite pull request, and returns that. */
  revert({ onBeta = false } = {}) {
    const title = `${onBeta ? '[beta] ' : ''}Revert "${this.title}"`;
    const fields = { repo: this.repo, title, body: `Reverts ${this.repo}#${this.number}` };
    return this.#world
      .add({ ...fields, files: reversed(this.files), base: onBeta ? 'beta' : 'main' })
      .merge();
  }

  delete(status = 410) {
    this.gone = { status };
  }

  /** Returns the issue at its new address. */
  transfer(repo: string) {
    const { title, body, labels, createdAt } = this;
    const moved = this.#world.add({ repo, title, body, labels, createdAt }).edit();
    this.gone = { movedTo: moved.ref };
    return moved;
  }

  #lastCommentUrl() {
    return `https://github.com/${this.repo}/issues/${this.number}#issuecomment-${this.comments.at(-1).id}`;
  }

  #rewriteStatus() {
    const { disposition, reviewers, ticked, concerns, status } = this.#fcp;
    const boxes = Array.from(
      { length: reviewers },
      (_, at) => `* [${at < ticked ? 'x' : ' '}] @reviewer-${at + 1}`,
    );
    const listed = [...concerns.values()].map((line) => `* ${line}`);
    status.updatedAt = this.#world.now();
    status.body = [
      `@reviewer-1 has proposed to ${disposition} this. These people review it:`,
      boxes.join('\n'),
      listed.length > 0 ? `Concerns:\n\n${listed.join('\n')}` : 'No concerns currently listed.',
      'With enough approvals, this will enter its final comment period.',
    ].join('\n\n');
    return this;
  }
}
