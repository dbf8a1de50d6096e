import { readFileSync } from 'node:fs';
import Ajv from 'ajv';
import { parse } from 'yaml';
import { hasSharedData, sharedPath } from '../../support/real-data.ts';

/** The description's generator marks values as nullable without giving a type, which Ajv refuses. */
function forAjv(_key: string, value) {
  if (value?.nullable !== true || value.type) return value;
  const { nullable: _nullable, ...schema } = value;
  return { anyOf: [schema, { type: 'null' }] };
}

function load() {
  const yaml = parse(readFileSync(sharedPath('data', 'zulip-openapi.yaml'), 'utf8'), { maxAliasCount: -1 });
  const { paths, components } = JSON.parse(JSON.stringify(yaml), forAjv);
  const ajv = new Ajv({ strict: false, validateFormats: false, validateSchema: false, inlineRefs: false });
  const resolve = (node) =>
    node?.$ref
      ? resolve(
          node.$ref
            .split('/')
            .slice(2)
            .reduce((parent, key) => parent[key], components),
        )
      : node;
  const validators = new Map();
  const errorsIn = (schema, value) => {
    if (!validators.has(schema)) validators.set(schema, ajv.compile({ allOf: [schema], components }));
    return validators.get(schema)(value) ? null : ajv.errorsText(validators.get(schema).errors);
  };
  return { paths, resolve, errorsIn };
}

let loaded: ReturnType<typeof load>;

function parametersOf(operation, resolve) {
  const body = resolve(Object.values(operation.requestBody?.content ?? {})[0]?.schema);
  const inBody = Object.entries(body?.properties ?? {}).map(([name, schema]) => ({
    name,
    schema,
    required: body.required?.includes(name),
  }));
  const inQuery = (operation.parameters ?? []).map(resolve).filter((parameter) => parameter.in === 'query');
  return [...inBody, ...inQuery];
}

function decoded(text: string) {
  try {
    return JSON.parse(text);
  } catch {
    return text;
  }
}

/** Checks against Zulip's API description. Null where the reference data is absent. */
export function zulipSpec() {
  if (!hasSharedData) return null;
  loaded ??= load();
  const { paths, resolve, errorsIn } = loaded;
  const operationOf = (route: string) => paths[route.split(' ')[1]][route.split(' ')[0].toLowerCase()];
  return {
    faultsInRequest(route: string, params): string[] {
      const parameters = parametersOf(operationOf(route), resolve);
      const unknown = Object.keys(params).filter((name) => !parameters.some((known) => known.name === name));
      const faults = parameters.map(
        ({ name, required, content, schema = content['application/json'].schema }) => {
          if (!(name in params)) return required && `${name} is missing`;
          if (typeof params[name] !== 'string') return null;
          const errors = errorsIn(
            schema,
            resolve(schema).type === 'string' ? params[name] : decoded(params[name]),
          );
          return errors && `${name}: ${errors}`;
        },
      );
      return [...unknown.map((name) => `${name} is not a parameter`), ...faults.filter(Boolean)];
    },

    /** Keeps the fake itself honest. Slow, as the schemas of answers are large. */
    faultsInAnswer(route: string, answer): string[] {
      const { schema } = resolve(operationOf(route).responses[200]).content['application/json'];
      // Events have no discriminator there, so they are checked against their own kind's schema.
      const kinds =
        route === 'GET /events' && resolve(resolve(schema).allOf[1].properties.events.items).oneOf;
      const kindOf = ({ type }) =>
        kinds.find((kind) => JSON.stringify(resolve(kind).properties?.type ?? '').includes(`"${type}"`));
      const errors = kinds
        ? answer.events.map((event) => errorsIn(kindOf(event), event))
        : [errorsIn(schema, answer)];
      return errors.filter(Boolean);
    },
  };
}
