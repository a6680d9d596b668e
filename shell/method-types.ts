// Made from the catalogue by `node tools/site/describe.mjs`.

import type { FileData, Grid, GridInput, PointsInput } from './types.js';

export interface SimpatArguments {
  /** Start from the method's example. */
  example?: boolean;
  /** A grid of classes or continuous values; unknown cells are avoided. */
  ti?: GridInput | FileData | null;
  /** Points whose cells keep their values in every realization. */
  data?: PointsInput | FileData | null;
  /** Nodes along each side of the window that is compared. One number serves for x and y. */
  template?: number | readonly number[];
  /** Multiple grids. Each level doubles the template's reach. */
  levels?: number;
  /** Side of the block of nodes that one paste takes off the path. More is faster. */
  skip?: number;
  /** How far from a class a cell still counts as near it. 1 compares classes only. */
  proximity?: number;
  /** Order of the coarsest level: random as in the source, a sweep along the most continuous axis, or a raster. */
  path?: 'auto' | 'random' | 'sweep' | 'raster';
  /** Whether the image holds classes. Automatic takes up to 16 different values as classes. */
  variable?: 'auto' | 'categorical' | 'continuous';
  /** Cells along x, y and, for a volume, z. */
  grid?: number | readonly number[];
  /** The centre of the first cell, in the south-west at the bottom. */
  origin?: number | readonly number[];
  /** The size of a cell along each axis. */
  cell?: number | readonly number[];
  /** The same seed gives the same realizations everywhere. */
  seed?: number;
  /** How many equally likely outcomes to draw. */
  realizations?: number;
  /** The number, from 0, of the first realization, to split an ensemble over several runs. */
  first?: number;
}

export interface SimpatOutputs {
  /** One map or volume for each realization. */
  realizations: Grid;
  /** The mean of the realizations in each cell (the E-type). */
  mean?: Grid;
  /** Their variance in each cell, divided by their number. */
  variance?: Grid;
  /** For each class in rising order, the share of realizations that have it. */
  probabilities?: Grid;
}

export interface GaussianArguments {
  /** Start from the method's example. */
  example?: boolean;
  /** Points that every realization passes through, at their true positions. */
  data?: PointsInput | FileData | null;
  /** How correlation falls with distance. */
  model?: 'spherical' | 'exponential' | 'gaussian' | 'cubic' | 'matern' | 'nugget';
  /** Practical range along the major, minor and vertical axis. One left out equals the one before. */
  range?: number | readonly number[];
  /** Direction of the major axis, clockwise from north. */
  azimuth?: number;
  /** This structure's variance. The nugget comes on top of it. */
  partialSill?: number;
  /** Matérn's ν: 0.5 is the exponential model, and more is smoother. */
  smoothness?: number;
  /** Rise of the major axis above the horizontal. */
  dip?: number;
  /** Turn about the major axis: GSLIB's third angle. */
  tilt?: number;
  /** Variance with no spatial correlation. Data are still honoured exactly. */
  nugget?: number;
  /** How correlation falls with distance. */
  model2?: 'spherical' | 'exponential' | 'gaussian' | 'cubic' | 'matern' | 'none';
  /** Practical range along the major, minor and vertical axis. One left out equals the one before. */
  range2?: number | readonly number[];
  /** Direction of the major axis, clockwise from north. */
  azimuth2?: number;
  /** This structure's variance. The nugget comes on top of it. */
  partialSill2?: number;
  /** Matérn's ν: 0.5 is the exponential model, and more is smoother. */
  smoothness2?: number;
  /** Rise of the major axis above the horizontal. */
  dip2?: number;
  /** Turn about the major axis: GSLIB's third angle. */
  tilt2?: number;
  /** How correlation falls with distance. */
  model3?: 'spherical' | 'exponential' | 'gaussian' | 'cubic' | 'matern' | 'none';
  /** Practical range along the major, minor and vertical axis. One left out equals the one before. */
  range3?: number | readonly number[];
  /** Direction of the major axis, clockwise from north. */
  azimuth3?: number;
  /** This structure's variance. The nugget comes on top of it. */
  partialSill3?: number;
  /** Matérn's ν: 0.5 is the exponential model, and more is smoother. */
  smoothness3?: number;
  /** Rise of the major axis above the horizontal. */
  dip3?: number;
  /** Turn about the major axis: GSLIB's third angle. */
  tilt3?: number;
  /** Simulate normal scores, so that realizations take the data's histogram. Automatic does so for ten or more data, unless a partial sill or a mean is given. */
  transform?: 'auto' | 'none' | 'normal-score';
  /** The known mean. Automatic is the data's, or 0 without data or with normal scores. */
  mean?: number;
  /** Move each datum to its cell's centre, so that the cell shows it exactly. */
  snap?: boolean;
  /** Cells along x, y and, for a volume, z. */
  grid?: number | readonly number[];
  /** The centre of the first cell, in the south-west at the bottom. */
  origin?: number | readonly number[];
  /** The size of a cell along each axis. */
  cell?: number | readonly number[];
  /** The same seed gives the same realizations everywhere. */
  seed?: number;
  /** How many equally likely outcomes to draw. */
  realizations?: number;
  /** The number, from 0, of the first realization, to split an ensemble over several runs. */
  first?: number;
}

export interface GaussianOutputs {
  /** One map or volume for each realization. */
  realizations: Grid;
  /** The mean of the realizations in each cell (the E-type). */
  mean?: Grid;
  /** Their variance in each cell, divided by their number. */
  variance?: Grid;
}

export interface Methods {
  'simpat': { arguments: SimpatArguments; outputs: SimpatOutputs };
  'gaussian': { arguments: GaussianArguments; outputs: GaussianOutputs };
}

export interface ReadOptions {
  /** The column of values: its name, its first words, or its number from 1. */
  column?: string | number;
  /** The column of eastings. */
  x?: string | number;
  /** The column of northings. */
  y?: string | number;
  /** The column of heights, or none. */
  z?: string | number;
  /** Make a grid of points on a lattice, or points of a bare table of numbers. */
  as?: 'auto' | 'grid' | 'points';
  /** The cells along x, y and z, for a grid whose file does not say. */
  size?: number | readonly number[];
  /** The number that means no data, or none to keep every number. */
  missing?: string | number;
  /** Whether 1,234 is a little over one, or over a thousand. */
  decimal?: 'auto' | 'point' | 'comma';
}
