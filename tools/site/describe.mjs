// Writes the files that restate the catalogue: the API's types and the manual's reference page.
// With --check it only reports whether they are current. It asks the engine in dist/.

import { readFile, writeFile } from 'node:fs/promises';

/** @typedef {import('../../shell/types.js').MethodInfo} MethodInfo */
/** @typedef {import('../../shell/types.js').ParameterInfo} ParameterInfo */

const origin = 'Made from the catalogue by `node tools/site/describe.mjs`.';

const inputTypes = {
  points: 'PointsInput',
  grid: 'GridInput',
  layers: 'GridInput | readonly (GridInput | FileData)[]',
};

/** Parameters that several methods share stand once, as their owner has them. */
const sharedSets = [
  {
    title: 'Covariance',
    keys: /^(model|range|azimuth|partialSill|smoothness|dip|tilt|nugget|isotropic|fitTo)\d?$/,
    owner: 'sis',
    note: '\nA second and a third nested structure take the same flags with 2 or 3 after them:\n`--model2`, `--range2`, `--partial-sill2` and so on.\n',
  },
  {
    title: 'Copying',
    keys: /^(rotation|scale|region.*|angleStep|trace|replay)$/,
    owner: 'bispectrum',
    note: '',
  },
  { title: 'Grid', keys: /^(grid|origin|cell)$/, owner: 'sis', note: '' },
  {
    title: 'Ensemble',
    keys: /^(seed|realizations|first|quantiles|threshold|diagnostics)$/,
    owner: 'sis',
    note: '',
  },
];

/** @param {MethodInfo} method */
const setsOf = (method) =>
  sharedSets.filter(
    ({ title, keys }) => matching(method, keys).length > (title === 'Covariance' ? 3 : 2),
  );

/** @param {MethodInfo} method */
const ownParameters = (method) =>
  method.parameters.filter(({ key }) => !setsOf(method).some(({ keys }) => keys.test(key)));

/** @type {(methods: MethodInfo[], id: string) => MethodInfo} */
const methodNamed = (methods, id) =>
  /** @type {MethodInfo} */ (methods.find((each) => each.id === id));

/** @type {(method: MethodInfo, keys: RegExp) => ParameterInfo[]} */
const matching = ({ parameters }, keys) => parameters.filter(({ key }) => keys.test(key));

/** @param {ParameterInfo} parameter */
function typeOf({ type, choices, parts, mostItems }) {
  if (choices) return choices.map((choice) => `'${choice}'`).join(' | ');
  if (type === 'flag') return 'boolean';
  if (type === 'text') return 'string | number';
  return parts || mostItems ? 'number | readonly number[]' : 'number';
}

/**
 * @param {string} help
 * @param {string} declaration
 */
const member = (help, declaration) => `  /** ${help} */\n  ${declaration};\n`;

/** @param {ParameterInfo[]} parameters */
const members = (parameters) =>
  parameters.map((each) => member(each.help, `${each.key}?: ${typeOf(each)}`)).join('');

/** @param {string} id */
const typeName = (id) => id.replace(/(?:^|-)(.)/g, (_all, letter) => letter.toUpperCase());

/** @param {MethodInfo} method */
function methodTypes(method) {
  const { id, inputs, outputs } = method;
  const bases = ['Example', ...setsOf(method).map(({ title }) => title)].map(
    (title) => `${title}Arguments`,
  );
  const given = inputs.map(({ key, help, kind }) =>
    member(help, `${key}?: ${inputTypes[kind]} | FileData | null`),
  );
  const made = outputs.map(({ name, help, kind }, index) =>
    member(help, `${name}${index ? '?' : ''}: ${kind === 'table' ? 'Table' : 'Grid'}`),
  );
  return `export interface ${typeName(id)}Arguments extends ${bases.join(', ')} {
${given.join('')}${members(ownParameters(method))}}

export interface ${typeName(id)}Outputs {
${made.join('')}}
`;
}

/**
 * @param {MethodInfo[]} methods
 * @param {ParameterInfo[]} reading
 */
function types(methods, reading) {
  const entries = methods.map(
    ({ id }) =>
      `  '${id}': { arguments: ${typeName(id)}Arguments; outputs: ${typeName(id)}Outputs };\n`,
  );
  const shared = sharedSets.map(
    ({ title, keys, owner }) =>
      `interface ${title}Arguments {\n${members(matching(methodNamed(methods, owner), keys))}}\n`,
  );
  return `// ${origin}

import type { FileData, Grid, GridInput, PointsInput, Table } from './types.js';

interface ExampleArguments {
${member("Start from the method's example.", 'example?: boolean')}}

${[...shared, ...methods.map(methodTypes)].join('\n')}
export interface Methods {
${entries.join('')}}

export interface ReadOptions {
${members(reading)}}
`;
}

/** @param {ParameterInfo[]} parameters */
function table(parameters) {
  // A nested structure's parameters are the first one's with a number after them.
  const rows = parameters
    .filter(({ key }) => !/\d$/.test(key))
    .map(
      (each) =>
        `|\`${each.flag}\`|${each.accepts}|${each.default === '' ? 'auto' : (each.default ?? 'auto')}|${each.help}|\n`,
    );
  return `|Flag|Takes|Default|Meaning|\n|-|-|-|-|\n${rows.join('')}`;
}

/** @param {MethodInfo['outputs']} outputs */
const outputTable = (outputs) =>
  `|Output|Kind|Meaning|\n|-|-|-|\n${outputs.map(({ name, kind, help }) => `|\`${name}\`|${kind}|${help}|\n`).join('')}`;

/**
 * @param {MethodInfo['outputs']} outputs
 * @param {MethodInfo[]} others
 */
const without = (outputs, others) =>
  outputs.filter(
    ({ name }) => !others.some((other) => other.outputs.some((each) => each.name === name)),
  );

/**
 * @param {MethodInfo} method
 * @param {MethodInfo[]} methods
 */
function section(method, methods) {
  const { id, summary, inputs, outputs, statistics } = method;
  const sets = setsOf(method);
  const withOutputs = sets.filter(({ title }) => title === 'Ensemble' || title === 'Copying');
  const made = without(
    outputs,
    withOutputs.map(({ owner }) => methodNamed(methods, owner)),
  );
  const links = sets.map(({ title }) => `[${title.toLowerCase()}](#${title.toLowerCase()})`);
  return [
    `## ${id}\n`,
    `${summary} See [its page](methods/${id}.md).${links.length ? `\nIt also takes the shared flags: ${links.join(', ')}.` : ''}\n`,
    `|Input|Kind|Meaning|\n|-|-|-|\n${inputs.map(({ key, kind, required, help }) => `|\`--${key.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}\`|${kind}${required ? ', required' : ''}|${help}|\n`).join('')}`,
    table(ownParameters(method)),
    made.length > 0 && outputTable(made),
    statistics.length > 0 &&
      `|Statistic|Meaning|\n|-|-|\n${statistics.map(({ name, help }) => `|\`${name}\`|${help}|\n`).join('')}`,
  ]
    .filter(Boolean)
    .join('\n');
}

/** @param {MethodInfo[]} methods */
function sections(methods) {
  const ensemble = methodNamed(methods, 'sis');
  /** @type {Record<string, MethodInfo['outputs']>} */
  const outputs = {
    Copying: without(methodNamed(methods, 'bispectrum').outputs, [ensemble]),
    Ensemble: ensemble.outputs,
  };
  const shared = sharedSets.map(({ title, keys, owner, note }) => {
    const made = outputs[title];
    return `## ${title}\n\n${table(matching(methodNamed(methods, owner), keys))}${note}${made ? `\n${outputTable(made)}` : ''}`;
  });
  return [...methods.map((each) => section(each, methods)), ...shared].join('\n');
}

/**
 * @param {MethodInfo[]} methods
 * @param {ParameterInfo[]} reading
 */
function reference(methods, reading) {
  return `<!-- ${origin} -->
# Reference

In JavaScript and in project files, each flag is a key in camelCase: \`--partial-sill\` is
\`partialSill\`. "auto" means that the value is chosen to suit the inputs.

${sections(methods)}
## Reading files

${table(reading)}`;
}

/** @type {typeof import('../../shell/engine/client.js')} */
const { Client } = await import(new URL('../../dist/client.js', import.meta.url).href);
const client = await Client.start({ threads: 1 });
const { methods, reading } = await client.request({ type: 'methods' });
client.close();

const files = {
  'shell/method-types.ts': types(methods, reading),
  'docs/reference.md': reference(methods, reading),
};
for (const [path, text] of Object.entries(files)) {
  if (!process.argv.includes('--check')) {
    await writeFile(path, text);
  } else if ((await readFile(path, 'utf8')) !== text) {
    console.error(`${path} is out of date: run node tools/site/describe.mjs`);
    process.exitCode = 1;
  }
}
