// A step of a composed project as the plain inputs and parameters that a run takes as arguments.
// core/project/binding.cpp does the same for the engine.

/** @typedef {import('../../shell/types.js').Category} Category */
/** @typedef {import('../../shell/types.js').GridInput} GridInput */
/** @typedef {{ name: string, values: Float32Array | Float64Array, classes?: Category[] }} Variable */
/** @typedef {{ id: number, name: string, variables: Variable[], axis?: string, frame?: object }} Named */
/** @typedef {Named & { domain?: { shape: number[] }, x?: object, y?: object, z?: object }} Dataset */
/** @typedef {{ dataset?: number, step?: number, output?: string, variable?: number }} Reference */
/** @typedef {{ id: number, method: string, parameters: object, inputs: Record<string, Reference[]> }} Step */
/** @typedef {{ tab: string, views: Record<string, { step: number }>, steps: Step[], datasets: Dataset[] }} Project */

/** @type {(dataset: Dataset, variable?: number) => object} */
function pointsOf({ x, y, z, frame, variables }, variable = 0) {
  const attributes = variables.filter((each, i) => i !== variable && !each.classes);
  const points = { kind: 'points', x, y, z, ...variables[variable], ...(frame && { frame }) };
  return attributes.length > 0 ? { ...points, attributes } : points;
}

/** As layers, with unknown cells around the smaller maps. @type {(grids: GridInput[]) => GridInput} */
function stacked(grids) {
  const first = /** @type {GridInput} */ (grids[0]);
  const shape = first.shape.map((_, axis) => Math.max(...grids.map((g) => g.shape[axis] ?? 1)));
  const [cells, width] = [shape.reduce((a, b) => a * b), shape.at(-1) ?? 1];
  const values = new Float32Array(grids.length * cells).fill(NaN);
  for (const [layer, grid] of grids.entries()) {
    const nx = grid.shape.at(-1) ?? 1;
    for (let i = 0; i < grid.values.length; i++)
      values[layer * cells + Math.floor(i / nx) * width + (i % nx)] = Number(grid.values[i]);
  }
  const layers = grids.map((grid) => grid.name ?? '');
  return { ...first, shape: [grids.length, ...shape], layers, values };
}

/** @type {(project: Project, reference: Reference, isOneOfMany: boolean) => object} */
function inputOf(project, { dataset: id, variable }, isOneOfMany) {
  const dataset = /** @type {Dataset} */ (project.datasets.find((each) => each.id === id));
  const { domain, name } = dataset;
  if (domain === undefined) return pointsOf(dataset, variable);
  const grids = dataset.variables.map((each) => ({ kind: 'grid', ...domain, ...each }));
  if (variable === undefined && grids.length > 1) return stacked(grids);
  return { ...grids[variable ?? 0], ...(isOneOfMany && { name }) };
}

/**
 * The step on show. An input that is an earlier step's output is in `links`, and not in `inputs`.
 * It takes no account of masks, gaps or points that are left out, which recipes do not make.
 * @param {Project} project
 */
export function plainJob(project) {
  const shown = project.views[project.tab]?.step;
  const step = /** @type {Step} */ (project.steps.find(({ id }) => id === shown));
  /** @type {Record<string, object | undefined>} */
  const inputs = {};
  /** @type {Record<string, Reference[]>} */
  const links = {};
  for (const [key, references] of Object.entries(step.inputs)) {
    if (references.some((each) => each.step)) {
      links[key] = references;
      continue;
    }
    const all = references.map((each) => inputOf(project, each, references.length > 1));
    inputs[key] = all.length > 1 ? stacked(/** @type {GridInput[]} */ (all)) : all[0];
  }
  const parameters = Object.fromEntries(
    Object.entries(step.parameters).map(([key, setting]) => [key, setting?.value ?? setting]),
  );
  return { method: step.method, parameters, inputs, links };
}
