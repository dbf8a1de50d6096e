/** A Dockerfile's instructions, each as `{ keyword, flags, text }`. */
export function parseDockerfile(source) {
  const lines = source
    .replace(/^\s*#.*\n/gm, '')
    .replace(/\\\n/g, ' ')
    .split('\n');
  return lines
    .filter((line) => line.trim())
    .map((line) => {
      const [, keyword, flags, text] = /^(\w+)\s+((?:--\S+\s+)*)(.*)$/.exec(line.trim());
      const pairs = [...flags.matchAll(/--([\w-]+)=(\S+)/g)].map(([, name, value]) => [name, value]);
      return { keyword, flags: Object.fromEntries(pairs), text };
    });
}

/** The paths that a .dockerignore lets through. It must be `*`, followed by exceptions without wildcards. */
export function allowedPaths(source) {
  const [first, ...exceptions] = source.split('\n').filter((line) => line && !line.startsWith('#'));
  if (first !== '*' || !exceptions.every((line) => /^![\w./-]+$/.test(line))) {
    throw new Error('.dockerignore must exclude everything, and then name plain exceptions');
  }
  return exceptions.map((line) => line.slice(1));
}
