import { execFileSync } from 'node:child_process';
import { chownSync, cpSync, mkdirSync, statSync } from 'node:fs';
import { basename, join, posix } from 'node:path';

export const isRoot = process.getuid() === 0;

const idsOf = (owner) => owner.split(':').map(Number);

/** A path of the image, in the folder that stands for its file system. */
export const pathIn = (stage, path) => join(stage.root, posix.resolve(stage.workdir, path));

function copy({ flags, text }, stage, { context, stages }) {
  const sources = text.split(/\s+/);
  const destination = sources.pop();
  for (const source of sources) {
    const from = join(flags.from ? stages.get(flags.from).root : context, source);
    const intoFolder = destination.endsWith('/') && statSync(from).isFile();
    const to = pathIn(stage, intoFolder ? posix.join(destination, basename(source)) : destination);
    cpSync(from, to, { recursive: true, verbatimSymlinks: true });
    if (flags.chown && isRoot) chownSync(to, ...idsOf(flags.chown));
  }
}

function run({ text }, stage, { env }) {
  if (/(^|[\s=<>"'])\//.test(text)) throw new Error('a RUN with an absolute path would act on this machine');
  execFileSync('sh', ['-c', text], {
    cwd: pathIn(stage, '.'),
    env: { ...env, ...stage.env },
    stdio: 'inherit',
  });
}

const STEPS = {
  COPY: copy,
  RUN: run,
  WORKDIR({ text }, stage) {
    stage.workdir = posix.resolve(stage.workdir, text);
    mkdirSync(pathIn(stage, '.'), { recursive: true });
  },
  ENV: ({ text }, stage) =>
    Object.assign(stage.env, Object.fromEntries(text.split(/\s+/).map((pair) => pair.split('=')))),
  USER: ({ text }, stage) => Object.assign(stage, { user: idsOf(text) }),
  VOLUME: ({ text }, stage) => Object.assign(stage, { volume: text }),
  EXPOSE: ({ text }, stage) => Object.assign(stage, { exposed: text }),
  HEALTHCHECK: ({ text }, stage) =>
    Object.assign(stage, { healthcheck: JSON.parse(text.replace(/^CMD/, '')) }),
  ENTRYPOINT: ({ text }, stage) => Object.assign(stage, { entrypoint: JSON.parse(text) }),
  CMD: ({ text }, stage) => Object.assign(stage, { command: JSON.parse(text) }),
};

/** Carries out the instructions, with a folder under `scratch` for each stage, and returns the last stage. */
export function buildStages(instructions, { context, scratch, env }) {
  const stages = new Map();
  let stage;
  for (const instruction of instructions) {
    const { keyword, text } = instruction;
    console.log(`== ${keyword} ${text}`);
    if (keyword === 'FROM') {
      if (!text.startsWith('node:')) throw new Error('this machine can only stand in for a node image');
      stage = { root: join(scratch, `stage-${stages.size}`), workdir: '/', env: {} };
      stages.set(/ AS (\S+)/.exec(text)?.[1] ?? stages.size, stage);
    } else if (keyword in STEPS) {
      STEPS[keyword](instruction, stage, { context, stages, env });
    } else {
      throw new Error(`this check does not know ${keyword}`);
    }
  }
  return stage;
}
