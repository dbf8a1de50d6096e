// Checks request bodies against Discord's API description, where the reference data is present.
import { existsSync, readFileSync } from 'node:fs';
import Ajv from 'ajv/dist/2020.js';
import addFormats from 'ajv-formats';
import { sharedPath } from '../../support/real-data.ts';

const file = sharedPath('data', 'discord-openapi.json');
const validators = new Map();
let loaded = null;

function load() {
  const description = JSON.parse(readFileSync(file, 'utf8'));
  const ajv = addFormats(
    new Ajv({ strict: false, logger: false, inlineRefs: false, code: { optimize: false } }),
  );
  ajv.addFormat('snowflake', /^\d+$/).addSchema({ components: description.components }, 'discord');
  return { ajv, paths: description.paths };
}

function compile(method, path) {
  loaded ??= load();
  const schema = loaded.paths[path][method.toLowerCase()].requestBody?.content['application/json'].schema;
  if (!schema) return () => [];
  const validate = loaded.ajv.compile(JSON.parse(JSON.stringify(schema).replaceAll('"#/', '"discord#/')));
  return (body) =>
    validate(body) ? [] : [`the API description refuses: ${loaded.ajv.errorsText(validate.errors)}`];
}

/** A function from a request body to what is wrong with it. Compiling is slow, so the fake does it at start. */
export function bodyChecker(method, path) {
  if (!existsSync(file)) return () => [];
  const key = `${method} ${path}`;
  if (!validators.has(key)) validators.set(key, compile(method, path));
  return validators.get(key);
}
