// Made from the catalogue by `node tools/site/describe.mjs`.

import type { FileData, Grid, GridInput, PointsInput, Table } from './types.js';

interface ExampleArguments {
  /** Start from the method's example. */
  example?: boolean;
}

interface CovarianceArguments {
  /** How correlation falls with distance. */
  model?: 'spherical' | 'exponential' | 'gaussian' | 'cubic' | 'matern' | 'nugget';
  /** Practical range along the major, minor and vertical axis. One left out equals the one before. Automatic fits the model to 20 or more data. */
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
  /** Give a fitted model one range in plan, whatever the directions show. */
  isotropic?: boolean;
  /** The values, or their normal scores with the sill scaled back. Automatic takes the scores of points with a skewness above 1. */
  fitTo?: 'auto' | 'values' | 'scores';
  /** How correlation falls with distance. */
  model2?: 'spherical' | 'exponential' | 'gaussian' | 'cubic' | 'matern' | 'none';
  /** Practical range along the major, minor and vertical axis. One left out equals the one before. Automatic fits the model to 20 or more data. */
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
  /** Practical range along the major, minor and vertical axis. One left out equals the one before. Automatic fits the model to 20 or more data. */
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
}

interface CopyingArguments {
  /** Turns the training image clockwise in plan, after it is scaled. */
  rotation?: number;
  /** Stretches the training image along its own axes. One number serves for x and y. */
  scale?: number | readonly number[];
  /** For each region in rising order, a further clockwise turn, in degrees. */
  regionAngles?: number | readonly number[];
  /** For each region in rising order, a further scale in plan. */
  regionScales?: number | readonly number[];
  /** For each region in rising order, a further stretch along the image's x. */
  regionAspects?: number | readonly number[];
  /** Local angles are rounded to multiples of this. Each needs an image of its own. */
  angleStep?: number;
  /** Keep where each cell came from, and how well it fitted there. */
  trace?: boolean;
  /** Keep every step of the first realization. */
  replay?: boolean;
}

interface GridArguments {
  /** Cells along x, y and, for a volume, z. */
  grid?: number | readonly number[];
  /** The centre of the first cell, in the south-west at the bottom. */
  origin?: number | readonly number[];
  /** The size of a cell along each axis. */
  cell?: number | readonly number[];
}

interface EnsembleArguments {
  /** The same seed gives the same realizations everywhere. */
  seed?: number;
  /** How many equally likely outcomes to draw. */
  realizations?: number;
  /** The number, from 0, of the first realization, to split an ensemble over several runs. */
  first?: number;
  /** The probabilities of the quantile maps. */
  quantiles?: number | readonly number[];
  /** The value for the exceedance map. */
  threshold?: number;
  /** Measure each realization's histogram, variogram and moments. */
  diagnostics?: boolean;
}

export interface SimpatArguments extends ExampleArguments, CopyingArguments, GridArguments, EnsembleArguments {
  /** The grid whose patterns are drawn from; unknown cells are avoided. */
  ti?: GridInput | FileData | null;
  /** Points whose cells keep their values in every realization. */
  data?: PointsInput | FileData | null;
  /** A map of up to 16 classes, each with its own turn and scale of the training image. */
  regions?: GridInput | FileData | null;
  /** A map of how far the training image is turned clockwise at each cell, in degrees. */
  angles?: GridInput | FileData | null;
  /** A map of what an instrument saw of the truth: by default, the local share of one class. */
  soft?: GridInput | FileData | null;
  /** What that instrument would see of the training image, in place of the forward model. */
  softTi?: GridInput | FileData | null;
  /** A map from 0 to 1 that scales the soft data's weight. */
  confidence?: GridInput | FileData | null;
  /** Nodes along each side of the window that is compared. One number serves for x and y. */
  template?: number | readonly number[];
  /** Multiple grids. Each level doubles the template's reach. */
  levels?: number;
  /** Multiple grids that paste all cells under the template (dual) or only its nodes, or a single grid. */
  mode?: 'dual' | 'multiple' | 'single';
  /** The draw is among this many of the nearest patterns. More gives more variety. */
  best?: number;
  /** Minkowski's order: 1, 2, or the largest difference alone. */
  distance?: 'manhattan' | 'euclidean' | 'chessboard';
  /** Shrinks each level's template: until some pattern repeats, as in the source, or to the elbow of the patterns' entropy. */
  templateRule?: 'fixed' | 'unique' | 'entropy';
  /** Side of the block of nodes that one paste takes off the path. More is faster. */
  skip?: number;
  /** How far from a class a cell still counts as near it. 1 compares classes only. */
  proximity?: number;
  /** Order of the coarsest level: random as in the source, a sweep along the most continuous axis, or a raster. */
  path?: 'auto' | 'random' | 'sweep' | 'raster';
  /** Whether the image holds classes. Automatic takes up to 16 different values as classes. */
  variable?: 'auto' | 'categorical' | 'continuous';
  /** ω: how much the soft data count beside the simulated cells. 0 ignores them. */
  softWeight?: number;
  /** How the soft training image is made: by a moving average of one class or of the values, or as synthetic seismic. */
  forward?: 'average' | 'seismic';
  /** The cells that the forward model blends. For seismic, the vertical side is the wavelet's length. Along z it is 1 by default, or 9 for seismic. */
  window?: number | readonly number[];
  /** The class that the soft data are about. Automatic is the highest. */
  softClass?: number;
  /** One for each class, in rising order. Automatic is 0.8 for the soft class and 1 for the others. */
  impedances?: number | readonly number[];
  /** Gives the soft training image the soft data's histogram, or by TRANSPAT their texture too. Automatic matches the histogram if their units differ. */
  softMatch?: 'auto' | 'none' | 'histogram' | 'transpat';
}

export interface SimpatOutputs {
  /** One map or volume for each realization. */
  realizations: Grid;
  /** The mean of the realizations in each cell (the E-type). */
  mean?: Grid;
  /** Their population variance in each cell. */
  variance?: Grid;
  /** For each class in rising order, the share of realizations that have it. */
  probabilities?: Grid;
  /** For each probability, the value that this share of the realizations stays below. */
  quantiles?: Grid;
  /** The share of the realizations that are above the threshold. */
  exceedance?: Grid;
  /** Each realization's share of cells by bin or class, and the share expected. */
  histograms?: Table;
  /** Each realization's γ along two or three axes, and the model's or the image's. */
  variograms?: Table;
  /** Each realization's mean and variance. */
  moments?: Table;
  /** For each realization and class: its share, its bodies and the share of it that spans each axis, beside the image's; and the realization's pattern divergence and copy. */
  scores?: Table;
  /** For each realization, class, axis (0 is x) and lag in cells: the indicator's γ and the connectivity, beside the image's. */
  indicators?: Table;
  /** For each realization, the cell of the training image that each cell came from, numbered from 0 with x fastest. Data have none. */
  origins?: Grid;
  /** For each realization, the mean misfit of the patterns that were pasted on each cell, where 0 is a perfect match. */
  fitness?: Grid;
  /** The training image as it is searched: turned and scaled, with one copy for each zone. */
  atlas?: Grid;
  /** Each visit: its cell, the atlas's cell that it matched, the template's spacing and radius, how many known nodes were used, the misfit, and the number of copies so far. */
  steps?: Table;
  /** In order, each run of cells that was copied, and the atlas's cell at which it starts, or -1 if it was emptied. */
  copies?: Table;
  /** Each level's spacing, the sides of its template, and the number of patterns. */
  templates?: Table;
  /** The soft training image as it is searched. */
  softImage?: Grid;
}

export interface SnesimArguments extends ExampleArguments, CopyingArguments, GridArguments, EnsembleArguments {
  /** The grid whose patterns are drawn from; unknown cells are avoided. */
  ti?: GridInput | FileData | null;
  /** Points whose cells keep their values in every realization. */
  data?: PointsInput | FileData | null;
  /** A map of up to 16 classes, each with its own turn and scale of the training image. */
  regions?: GridInput | FileData | null;
  /** A map of how far the training image is turned clockwise at each cell, in degrees. */
  angles?: GridInput | FileData | null;
  /** A map of the probability of one class. */
  soft?: GridInput | FileData | null;
  /** In its place, a map of the probability of each class, in rising order. */
  probabilities?: GridInput | readonly (GridInput | FileData)[] | FileData | null;
  /** The most known nodes in a data event. */
  neighbours?: number;
  /** Multiple grids. Each level doubles the template's reach. */
  levels?: number;
  /** How many of the nearest nodes are searched for neighbours. */
  nodes?: number;
  /** The farthest neighbours are dropped until the image has the event this often. Automatic is 1, or 20 with soft data. */
  replicates?: number;
  /** Order of the coarsest level: a sweep along the most continuous axis, which joins long bodies better, or random as in the source. */
  path?: 'auto' | 'sweep' | 'random';
  /** The share that each class should have, in rising order. Automatic is the image's. */
  proportions?: number | readonly number[];
  /** λ: how hard the proportions are steered to their targets. Automatic is 0.95 with targets, 0 with only soft data, and else 0.7. */
  servo?: number;
  /** τ: the weight of the soft data. 1 takes them as independent of the neighbours, and 0 ignores them. */
  tau?: number;
  /** The class that the soft data are about. Automatic is the highest. */
  softClass?: number;
}

export interface SnesimOutputs {
  /** One map or volume for each realization. */
  realizations: Grid;
  /** The mean of the realizations in each cell (the E-type). */
  mean?: Grid;
  /** Their population variance in each cell. */
  variance?: Grid;
  /** For each class in rising order, the share of realizations that have it. */
  probabilities?: Grid;
  /** For each probability, the value that this share of the realizations stays below. */
  quantiles?: Grid;
  /** The share of the realizations that are above the threshold. */
  exceedance?: Grid;
  /** Each realization's share of cells by bin or class, and the share expected. */
  histograms?: Table;
  /** Each realization's γ along two or three axes, and the model's or the image's. */
  variograms?: Table;
  /** Each realization's mean and variance. */
  moments?: Table;
  /** For each realization and class: its share, its bodies and the share of it that spans each axis, beside the image's; and the realization's pattern divergence and copy. */
  scores?: Table;
  /** For each realization, class, axis (0 is x) and lag in cells: the indicator's γ and the connectivity, beside the image's. */
  indicators?: Table;
  /** For each realization, the cell of the training image that each cell came from, numbered from 0 with x fastest. Data have none. */
  origins?: Grid;
  /** For each realization, the mean misfit of the patterns that were pasted on each cell, where 0 is a perfect match. */
  fitness?: Grid;
  /** The training image as it is searched: turned and scaled, with one copy for each zone. */
  atlas?: Grid;
  /** Each visit: its cell, the atlas's cell that it matched, the template's spacing and radius, how many known nodes were used, the misfit, and the number of copies so far. */
  steps?: Table;
  /** In order, each run of cells that was copied, and the atlas's cell at which it starts, or -1 if it was emptied. */
  copies?: Table;
}

export interface DirectSamplingArguments extends ExampleArguments, CopyingArguments, GridArguments, EnsembleArguments {
  /** The grid whose patterns are drawn from; unknown cells are avoided. */
  ti?: GridInput | FileData | null;
  /** Points whose cells keep their values in every realization. */
  data?: PointsInput | FileData | null;
  /** A map of up to 16 classes, each with its own turn and scale of the training image. */
  regions?: GridInput | FileData | null;
  /** A map of how far the training image is turned clockwise at each cell, in degrees. */
  angles?: GridInput | FileData | null;
  /** How many of the nearest known cells make the data event. */
  neighbours?: number;
  /** Any place in the image will do if its mean misfit is within this: the share of neighbours that differ, or their difference in rank. 0 takes the best. */
  acceptance?: number;
  /** The share of the image that one search looks through. Automatic is 65,536 cells. */
  scan?: number;
  /** The path visits every second, fourth or eighth cell first. 1 is wholly random, as in the source. */
  levels?: number;
  /** Order of the coarsest level: a sweep along the most continuous axis, which joins long bodies better, or random as in the source. */
  path?: 'auto' | 'sweep' | 'random';
  /** How far along each axis neighbours are sought. One number serves for x and y. */
  radius?: number | readonly number[];
  /** Fill the image's unknown cells and keep the rest, or avoid them and make a new image. Automatic fills if there are gaps and the grid is the image's size, unless the image is turned or has regions. */
  gaps?: 'auto' | 'fill' | 'avoid';
  /** Whether the image holds classes. Automatic takes up to 16 different values as classes. */
  variable?: 'auto' | 'categorical' | 'continuous';
}

export interface DirectSamplingOutputs {
  /** One map or volume for each realization. */
  realizations: Grid;
  /** The mean of the realizations in each cell (the E-type). */
  mean?: Grid;
  /** Their population variance in each cell. */
  variance?: Grid;
  /** For each class in rising order, the share of realizations that have it. */
  probabilities?: Grid;
  /** For each probability, the value that this share of the realizations stays below. */
  quantiles?: Grid;
  /** The share of the realizations that are above the threshold. */
  exceedance?: Grid;
  /** Each realization's share of cells by bin or class, and the share expected. */
  histograms?: Table;
  /** Each realization's γ along two or three axes, and the model's or the image's. */
  variograms?: Table;
  /** Each realization's mean and variance. */
  moments?: Table;
  /** For each realization and class: its share, its bodies and the share of it that spans each axis, beside the image's; and the realization's pattern divergence and copy. */
  scores?: Table;
  /** For each realization, class, axis (0 is x) and lag in cells: the indicator's γ and the connectivity, beside the image's. */
  indicators?: Table;
  /** For each realization, the cell of the training image that each cell came from, numbered from 0 with x fastest. Data have none. */
  origins?: Grid;
  /** For each realization, the mean misfit of the patterns that were pasted on each cell, where 0 is a perfect match. */
  fitness?: Grid;
  /** The training image as it is searched: turned and scaled, with one copy for each zone. */
  atlas?: Grid;
  /** Each visit: its cell, the atlas's cell that it matched, the template's spacing and radius, how many known nodes were used, the misfit, and the number of copies so far. */
  steps?: Table;
  /** In order, each run of cells that was copied, and the atlas's cell at which it starts, or -1 if it was emptied. */
  copies?: Table;
}

export interface BispectrumArguments extends ExampleArguments, CopyingArguments, GridArguments, EnsembleArguments {
  /** The grid whose patterns are drawn from; unknown cells are avoided. */
  ti?: GridInput | FileData | null;
  /** Points whose cells keep their values in every realization. */
  data?: PointsInput | FileData | null;
  /** A map of up to 16 classes, each with its own turn and scale of the training image. */
  regions?: GridInput | FileData | null;
  /** A map of how far the training image is turned clockwise at each cell, in degrees. */
  angles?: GridInput | FileData | null;
  /** Window by window, or the whole image at once by the phase recursion, which can only give a shifted copy. */
  mode?: 'windowed' | 'global';
  /** Cells along each side of a window. One number serves for x and y. */
  template?: number | readonly number[];
  /** Overlapping windows row by row, or each centred on a random empty cell. */
  path?: 'raster' | 'random';
  /** The draw is among this many of the best shifts. 1 tends to copy the image. */
  best?: number;
  /** The share of its side that a window has in common with the one before. */
  overlap?: number;
  /** Join each window to its neighbours where they differ least, and not along its edge. */
  seams?: boolean;
  /** How many simulated cells one datum is worth. */
  dataWeight?: number;
  /** How far from a class a cell still counts as near it. 1 compares classes only. */
  proximity?: number;
  /** Whether the image holds classes. Automatic takes up to 16 different values as classes. */
  variable?: 'auto' | 'categorical' | 'continuous';
}

export interface BispectrumOutputs {
  /** One map or volume for each realization. */
  realizations: Grid;
  /** The mean of the realizations in each cell (the E-type). */
  mean?: Grid;
  /** Their population variance in each cell. */
  variance?: Grid;
  /** For each class in rising order, the share of realizations that have it. */
  probabilities?: Grid;
  /** For each probability, the value that this share of the realizations stays below. */
  quantiles?: Grid;
  /** The share of the realizations that are above the threshold. */
  exceedance?: Grid;
  /** Each realization's share of cells by bin or class, and the share expected. */
  histograms?: Table;
  /** Each realization's γ along two or three axes, and the model's or the image's. */
  variograms?: Table;
  /** Each realization's mean and variance. */
  moments?: Table;
  /** For each realization and class: its share, its bodies and the share of it that spans each axis, beside the image's; and the realization's pattern divergence and copy. */
  scores?: Table;
  /** For each realization, class, axis (0 is x) and lag in cells: the indicator's γ and the connectivity, beside the image's. */
  indicators?: Table;
  /** For each realization, the cell of the training image that each cell came from, numbered from 0 with x fastest. Data have none. */
  origins?: Grid;
  /** For each realization, the mean misfit of the patterns that were pasted on each cell, where 0 is a perfect match. */
  fitness?: Grid;
  /** The training image as it is searched: turned and scaled, with one copy for each zone. */
  atlas?: Grid;
  /** Each visit: its cell, the atlas's cell that it matched, the template's spacing and radius, how many known nodes were used, the misfit, and the number of copies so far. */
  steps?: Table;
  /** In order, each run of cells that was copied, and the atlas's cell at which it starts, or -1 if it was emptied. */
  copies?: Table;
}

export interface ThresholdedGaussianArguments extends ExampleArguments, GridArguments, EnsembleArguments {
  /** The grid whose patterns are drawn from; unknown cells are avoided. */
  ti?: GridInput | FileData | null;
  /** Points whose cells keep their values in every realization. */
  data?: PointsInput | FileData | null;
}

export interface ThresholdedGaussianOutputs {
  /** One map or volume for each realization. */
  realizations: Grid;
  /** The mean of the realizations in each cell (the E-type). */
  mean?: Grid;
  /** Their population variance in each cell. */
  variance?: Grid;
  /** For each class in rising order, the share of realizations that have it. */
  probabilities?: Grid;
  /** For each probability, the value that this share of the realizations stays below. */
  quantiles?: Grid;
  /** The share of the realizations that are above the threshold. */
  exceedance?: Grid;
  /** Each realization's share of cells by bin or class, and the share expected. */
  histograms?: Table;
  /** Each realization's γ along two or three axes, and the model's or the image's. */
  variograms?: Table;
  /** Each realization's mean and variance. */
  moments?: Table;
  /** For each realization and class: its share, its bodies and the share of it that spans each axis, beside the image's; and the realization's pattern divergence and copy. */
  scores?: Table;
  /** For each realization, class, axis (0 is x) and lag in cells: the indicator's γ and the connectivity, beside the image's. */
  indicators?: Table;
}

export interface PolyspectraArguments extends ExampleArguments, GridArguments {
  /** A grid to analyse. Classes count as their values. */
  ti?: GridInput | FileData | null;
  /** A realization or any other grid, to analyse in its place. */
  realization?: GridInput | FileData | null;
  /** At least ten points, whose sparse-spectrum map is analysed. */
  data?: PointsInput | FileData | null;
  /** What to analyse. Automatic is the realization, else the training image, else the data. */
  source?: 'auto' | 'image' | 'realization' | 'data';
  /** The longest lag of the cumulant maps, in cells, and the highest frequency of the bispectrum's slices, in cycles per side. */
  reach?: number;
}

export interface PolyspectraOutputs {
  /** For each template, the third-order cumulant by its two lags in cells. */
  cumulant3: Grid;
  /** Likewise the fourth-order one, whose last point is at the sum of the lags. */
  cumulant4?: Grid;
  /** log₁₀ of the power spectrum, by frequency in cycles per unit of length. */
  power?: Grid;
  /** For each template, log₁₀ of the bispectrum's magnitude by its two frequencies, in cycles per side. */
  bispectrum?: Grid;
  /** Its phase, in degrees. */
  biphase?: Grid;
  /** The correlation, by lag. */
  correlation?: Grid;
  /** The grid that was analysed. */
  analysed?: Grid;
}

export interface RankImagesArguments extends ExampleArguments, GridArguments {
  /** The training images to rank. They may differ in size. */
  candidates?: GridInput | readonly (GridInput | FileData)[] | FileData | null;
  /** One more candidate, which comes last. */
  ti?: GridInput | FileData | null;
  /** At least 20 points. Some hundreds are needed to tell like images apart. */
  data?: PointsInput | FileData | null;
  /** Propose a rotation and a scale for each image, and rank it with them. */
  correct?: boolean;
  /** The side of the windows in which the source's misfit is measured. */
  tile?: number;
}

export interface RankImagesOutputs {
  /** From the best down: each candidate's number from 1, its error and window misfit as it is, the proposed rotation and scale, both figures with those, and how far its shape features are from the data's. */
  ranking: Table;
  /** One SIMPAT realization from the best image, turned and scaled. */
  trial?: Grid;
}

export interface GaussianArguments extends ExampleArguments, CovarianceArguments, GridArguments, EnsembleArguments {
  /** Points that every realization passes through, at their true positions. */
  data?: PointsInput | FileData | null;
  /** Simulate normal scores, so that realizations take the data's histogram. Automatic does so for ten or more data, unless a partial sill or a mean is given. */
  transform?: 'auto' | 'none' | 'normal-score';
  /** Give clustered data less weight in the histogram, by cell declustering. */
  decluster?: boolean;
  /** The known mean. Automatic is the data's, or 0 without data or with normal scores. */
  mean?: number;
  /** Move each datum to its cell's centre, so that the cell shows it exactly. */
  snap?: boolean;
}

export interface GaussianOutputs {
  /** One map or volume for each realization. */
  realizations: Grid;
  /** The mean of the realizations in each cell (the E-type). */
  mean?: Grid;
  /** Their population variance in each cell. */
  variance?: Grid;
  /** For each probability, the value that this share of the realizations stays below. */
  quantiles?: Grid;
  /** The share of the realizations that are above the threshold. */
  exceedance?: Grid;
  /** Each realization's share of cells by bin or class, and the share expected. */
  histograms?: Table;
  /** Each realization's γ along two or three axes, and the model's or the image's. */
  variograms?: Table;
  /** Each realization's mean and variance. */
  moments?: Table;
}

export interface VariogramArguments extends ExampleArguments, CovarianceArguments, GridArguments {
  /** Scattered points. */
  data?: PointsInput | FileData | null;
  /** A grid to describe in place of points. It may have gaps. */
  ti?: GridInput | FileData | null;
  /** The width of a class of distances. Automatic makes the classes reach a third of the data's diagonal. */
  lag?: number;
  /** How many classes there are. */
  lags?: number;
  /** How far a pair may turn from a direction, to either side. */
  angleTolerance?: number;
  /** The azimuths of the directional variograms. Automatic is the model's axes. */
  directions?: number | readonly number[];
  /** Of more pairs of points than this, a random selection is used. */
  maxPairs?: number;
  /** Describe the normal scores, as a Gaussian simulation needs. Automatic is as there. */
  transform?: 'auto' | 'none' | 'normal-score';
  /** Give clustered data less weight in the histogram, by cell declustering. */
  decluster?: boolean;
  /** The side of a declustering cell. Automatic is the one that moves the mean furthest. */
  declusterCell?: number;
  /** What to describe. Automatic is the grid if there is one. */
  source?: 'auto' | 'image' | 'data';
}

export interface VariogramOutputs {
  /** Lag, γ, pairs and the model's γ: in all directions together, with no azimuth, and then in each. */
  variogram: Table;
  /** For points: ordinary kriging with the model. */
  estimate?: Grid;
  /** γ by lag vector. Its valley runs along the most continuous direction. */
  map?: Grid;
  /** Each bin's centre, and its share of the values, plain and declustered. */
  histogram?: Table;
  /** For points: the declustered mean for each size of cell. */
  declustering?: Table;
  /** For points: each with its declustering weight and its normal score. */
  data?: Table;
}

export interface KrigingArguments extends ExampleArguments, CovarianceArguments, GridArguments {
  /** The points to interpolate, at their true positions. */
  data?: PointsInput | FileData | null;
  /** Simple knows the mean, ordinary estimates it, and universal lets it drift with the coordinates. */
  type?: 'simple' | 'ordinary' | 'universal';
  /** The known mean. Automatic is the data's. */
  mean?: number;
  /** The degree of the polynomial that the mean follows. */
  drift?: 'linear' | 'quadratic';
  /** How many of the nearest data inform each cell, or 0 for all. Automatic is all of up to 1000 data, and else 32. */
  neighbours?: number;
  /** Whether nearest is by plain distance or in units of the range. Automatic is plain, unless the ranges differ tenfold. */
  search?: 'auto' | 'isotropic' | 'anisotropic';
  /** A place whose kriging weights are wanted, as the output weights. */
  weightsAt?: number | readonly number[];
  /** Move each datum to its cell's centre, so that the cell shows it exactly. */
  snap?: boolean;
}

export interface KrigingOutputs {
  /** The kriged value at each cell's centre. */
  estimate: Grid;
  /** The kriging variance: the estimate's expected squared error. */
  variance?: Grid;
  /** Each datum, and its estimate, variance and error when it is left out. */
  validation?: Table;
  /** The data's variogram beside the model's, as in the method variogram. */
  variogram?: Table;
  /** Each datum that informs the place of --weights-at, and its weight. */
  weights?: Table;
}

export interface SgsArguments extends ExampleArguments, CovarianceArguments, GridArguments, EnsembleArguments {
  /** Points that every realization passes through, at their true positions. */
  data?: PointsInput | FileData | null;
  /** How many of the nearest data and earlier cells inform each cell. Automatic is 24 in a map and 48 in a volume. */
  neighbours?: number;
  /** Simulate normal scores, so that realizations take the data's histogram. Automatic does so for ten or more data, unless a partial sill or a mean is given. */
  transform?: 'auto' | 'none' | 'normal-score';
  /** Give clustered data less weight in the histogram, by cell declustering. */
  decluster?: boolean;
  /** The known mean. Automatic is the data's, or 0 without data or with normal scores. */
  mean?: number;
  /** Move each datum to its cell's centre, so that the cell shows it exactly. */
  snap?: boolean;
}

export interface SgsOutputs {
  /** One map or volume for each realization. */
  realizations: Grid;
  /** The mean of the realizations in each cell (the E-type). */
  mean?: Grid;
  /** Their population variance in each cell. */
  variance?: Grid;
  /** For each probability, the value that this share of the realizations stays below. */
  quantiles?: Grid;
  /** The share of the realizations that are above the threshold. */
  exceedance?: Grid;
  /** Each realization's share of cells by bin or class, and the share expected. */
  histograms?: Table;
  /** Each realization's γ along two or three axes, and the model's or the image's. */
  variograms?: Table;
  /** Each realization's mean and variance. */
  moments?: Table;
}

export interface SisArguments extends ExampleArguments, CovarianceArguments, GridArguments, EnsembleArguments {
  /** Classes or values that every realization honours, at their true positions. */
  data?: PointsInput | FileData | null;
  /** How many of the nearest data and earlier cells inform each cell. Automatic is 24 in a map and 48 in a volume. */
  neighbours?: number;
  /** Whether the data are classes. Automatic takes up to 16 different whole numbers as classes. */
  variable?: 'auto' | 'categorical' | 'continuous';
  /** The share of each class, in rising order. Automatic is the data's. Classes that the data do not name are numbered from 0. */
  proportions?: number | readonly number[];
  /** Where a continuous variable is cut into indicators. Automatic is the data's deciles. */
  thresholds?: number | readonly number[];
  /** Give clustered data less weight in the histogram, by cell declustering. */
  decluster?: boolean;
  /** Move each datum to its cell's centre, so that the cell shows it exactly. */
  snap?: boolean;
}

export interface SisOutputs {
  /** One map or volume for each realization. */
  realizations: Grid;
  /** The mean of the realizations in each cell (the E-type). */
  mean?: Grid;
  /** Their population variance in each cell. */
  variance?: Grid;
  /** For each class in rising order, the share of realizations that have it. */
  probabilities?: Grid;
  /** For each probability, the value that this share of the realizations stays below. */
  quantiles?: Grid;
  /** The share of the realizations that are above the threshold. */
  exceedance?: Grid;
  /** Each realization's share of cells by bin or class, and the share expected. */
  histograms?: Table;
  /** Each realization's γ along two or three axes, and the model's or the image's. */
  variograms?: Table;
  /** Each realization's mean and variance. */
  moments?: Table;
}

export interface FourierIntegralArguments extends ExampleArguments, CovarianceArguments, GridArguments, EnsembleArguments {
  /** Points that every realization passes through, at their true positions. */
  data?: PointsInput | FileData | null;
  /** Simulate a larger grid and crop it. Without this the field wraps round, and its variogram mirrors halfway. */
  pad?: boolean;
  /** Yao's correction: the mean and variance become exact, and the variogram too high by the factor R. */
  correct?: boolean;
  /** For the frequencies that can have no phase: a random sign, or the source's cosine, which loses power. */
  selfConjugate?: 'sign' | 'cosine';
  /** Simulate normal scores, so that realizations take the data's histogram. Automatic does so for ten or more data, unless a partial sill or a mean is given. */
  transform?: 'auto' | 'none' | 'normal-score';
  /** Give clustered data less weight in the histogram, by cell declustering. */
  decluster?: boolean;
  /** The known mean. Automatic is the data's, or 0 without data or with normal scores. */
  mean?: number;
  /** Move each datum to its cell's centre, so that the cell shows it exactly. */
  snap?: boolean;
}

export interface FourierIntegralOutputs {
  /** One map or volume for each realization. */
  realizations: Grid;
  /** The mean of the realizations in each cell (the E-type). */
  mean?: Grid;
  /** Their population variance in each cell. */
  variance?: Grid;
  /** For each probability, the value that this share of the realizations stays below. */
  quantiles?: Grid;
  /** The share of the realizations that are above the threshold. */
  exceedance?: Grid;
  /** Each realization's share of cells by bin or class, and the share expected. */
  histograms?: Table;
  /** Each realization's γ along two or three axes, and the model's or the image's. */
  variograms?: Table;
  /** Each realization's mean and variance. */
  moments?: Table;
}

export interface PowerSpectrumArguments extends ExampleArguments, GridArguments, EnsembleArguments {
  /** A grid whose spectrum the realizations take, cell for cell. */
  ti?: GridInput | FileData | null;
  /** Points whose cells the realizations honour. Without an image, they give the spectrum too. */
  data?: PointsInput | FileData | null;
  /** Whose spectrum to use. Automatic is the training image's if there is one. */
  source?: 'auto' | 'image' | 'data';
  /** Simulate normal scores, so that realizations take the source's histogram. Automatic does so for data, and not for an image. */
  transform?: 'auto' | 'none' | 'normal-score';
  /** How phases are brought to fit the data: by iteration that kriges the misfit, by plain iteration, by a genetic search, or not at all. */
  conditioning?: 'kriged' | 'iteration' | 'genetic' | 'none';
  /** Honour the data exactly after the search, at some cost to the amplitudes. */
  finish?: boolean;
  /** The most passes or generations. */
  steps?: number;
  /** The root mean square misfit, in standard deviations, that ends the search. */
  tolerance?: number;
  /** Sets of phases in each generation. */
  population?: number;
  /** How many of the strongest waves evolve. */
  phases?: number;
  /** Work on a grid a quarter larger, so that the map does not wrap round. */
  pad?: boolean;
}

export interface PowerSpectrumOutputs {
  /** One map or volume for each realization. */
  realizations: Grid;
  /** The mean of the realizations in each cell (the E-type). */
  mean?: Grid;
  /** Their population variance in each cell. */
  variance?: Grid;
  /** For each probability, the value that this share of the realizations stays below. */
  quantiles?: Grid;
  /** The share of the realizations that are above the threshold. */
  exceedance?: Grid;
  /** Each realization's share of cells by bin or class, and the share expected. */
  histograms?: Table;
  /** Each realization's γ along two or three axes, and the model's or the image's. */
  variograms?: Table;
  /** Each realization's mean and variance. */
  moments?: Table;
  /** log₁₀ of each wave's amplitude, by frequency in cycles per unit of length. All realizations share it. */
  amplitude?: Grid;
  /** Each wave's phase in the first realization, in degrees. */
  phase?: Grid;
  /** For each realization and step of the search, the root mean square misfit in standard deviations. */
  misfit?: Table;
}

export interface SparseSpectrumArguments extends ExampleArguments, GridArguments {
  /** At least ten points. Each counts at its cell's centre. */
  data?: PointsInput | FileData | null;
  /** The weight λ of the L1 norm, as a share of the least that leaves no wave. Near 0 is basis pursuit. Automatic chooses by hold-out. */
  penalty?: number;
  /** The highest frequency along each axis, in cycles per cell. 0.5 allows all. Automatic chooses by hold-out. */
  cutoff?: number | readonly number[];
  /** The share of the data that judges each choice. The final fit uses all. */
  holdOut?: number;
  /** Picks the data that are held out. */
  seed?: number;
  /** Steps of the final fit. A small penalty needs more. */
  iterations?: number;
  /** Work on a grid a quarter larger, so that the map does not wrap round. */
  pad?: boolean;
}

export interface SparseSpectrumOutputs {
  /** The sum of the waves. It is smoother than the truth, and does not pass through the data. */
  estimate: Grid;
  /** log₁₀ of each wave's amplitude, by frequency in cycles per unit of length. */
  amplitude?: Grid;
  /** The estimate's correlation, by lag. */
  correlation?: Grid;
  /** Each penalty and box that was tried, and its root mean square error at the data held out. */
  trials?: Table;
}

export interface AttributeKrigingArguments extends ExampleArguments {
  /** At least ten points on the attributes' grid. Each takes its cell's attributes. */
  data?: PointsInput | FileData | null;
  /** Variables on one grid, which is also the grid of the result. */
  attributes?: GridInput | readonly (GridInput | FileData)[] | FileData | null;
  /** Partial least squares seeks what explains the data; principal components, what varies most. */
  reduction?: 'pls' | 'pca' | 'none';
  /** How many to keep. Automatic is the fewest whose cross-validated error is within 2% of the least. */
  components?: number;
  /** Take x, y and z as further attributes. */
  coordinates?: boolean;
  /** The attributes to use, by name or by number from 1, between commas. Empty is all. */
  use?: string | number;
  /** Picks the folds of the cross-validation. */
  seed?: number;
  /** Simple takes the scores' mean as 0, ordinary estimates it, and universal lets it follow the components. */
  type?: 'simple' | 'ordinary' | 'universal';
  /** How correlation falls as components differ. Its ranges are those of greatest likelihood. */
  correlation?: 'gaussian' | 'exponential' | 'spherical' | 'gaussian-sum';
  /** The share of the variance that no attribute explains. Automatic is that of greatest likelihood. */
  nuggetShare?: number;
  /** Treat the nugget as measurement error, so that the map need not pass through the data. */
  filterNugget?: boolean;
  /** The value for the exceedance map. Automatic is the data's median. */
  threshold?: number;
}

export interface AttributeKrigingOutputs {
  /** The kriged normal score, transformed back: a median. */
  estimate: Grid;
  /** The kriging standard deviation, in normal scores. */
  deviation?: Grid;
  /** Two deviations below the estimate, transformed back. */
  lower?: Grid;
  /** Two deviations above it. The interval should hold 95% of the true values. */
  upper?: Grid;
  /** The probability that the value is above the threshold. */
  exceedance?: Grid;
  /** The baseline: least squares on the same components. */
  regression?: Grid;
  /** Each datum, and its estimate, interval and regression when it is left out. */
  validation?: Table;
  /** The cross-validated error of regression, in normal scores, for each number of components. */
  dimensions?: Table;
  /** Each one's range, its share of the attributes' variance, and its weights. */
  components?: Table;
}

export interface FrequencyMatchingArguments extends ExampleArguments, GridArguments, EnsembleArguments {
  /** The grid whose patterns are drawn from; unknown cells are avoided. */
  ti?: GridInput | FileData | null;
  /** Points whose cells keep their values in every realization. */
  data?: PointsInput | FileData | null;
  /** An image to start from. With no iterations, it is only scored against the training image. */
  start?: GridInput | FileData | null;
  /** How many changes are proposed. Automatic is enough to draw each cell 20 times. */
  iterations?: number;
  /** At the start and at the end: the rise of the objective that is accepted about a third of the time. Automatic is 10 and 0.1. */
  temperature?: number | readonly number[];
  /** The sides of the patterns that are counted. */
  template?: number | readonly number[];
  /** For an automatic template: 7 along the bodies and 5 across, or a square at the elbow of the windows' entropy. */
  templateRule?: 'usual' | 'entropy';
  /** The sides of the block that is drawn afresh in each iteration. Along z it is 5 unless it is given. */
  block?: number | readonly number[];
  /** A block anywhere, a block more often where the patterns are strange to the image, or any class for one cell. */
  proposal?: 'block' | 'focused' | 'cell';
  /** Multiple grids: the search starts on every second or fourth cell. */
  levels?: number;
  /** A cell near the edge counts for all the patterns that agree with it. Without that, the edges are free to go astray. */
  softEdges?: boolean;
}

export interface FrequencyMatchingOutputs {
  /** One map or volume for each realization. */
  realizations: Grid;
  /** The mean of the realizations in each cell (the E-type). */
  mean?: Grid;
  /** Their population variance in each cell. */
  variance?: Grid;
  /** For each class in rising order, the share of realizations that have it. */
  probabilities?: Grid;
  /** For each probability, the value that this share of the realizations stays below. */
  quantiles?: Grid;
  /** The share of the realizations that are above the threshold. */
  exceedance?: Grid;
  /** Each realization's share of cells by bin or class, and the share expected. */
  histograms?: Table;
  /** Each realization's γ along two or three axes, and the model's or the image's. */
  variograms?: Table;
  /** Each realization's mean and variance. */
  moments?: Table;
  /** For each realization and class: its share, its bodies and the share of it that spans each axis, beside the image's; and the realization's pattern divergence and copy. */
  scores?: Table;
  /** For each realization, class, axis (0 is x) and lag in cells: the indicator's γ and the connectivity, beside the image's. */
  indicators?: Table;
  /** For each realization, χ² along its search. */
  objective?: Table;
}

export interface MergeProbabilitiesArguments extends ExampleArguments {
  /** A map of each class's probability, as from wells. One map alone is that of the higher of two classes. */
  primary?: GridInput | readonly (GridInput | FileData)[] | FileData | null;
  /** The same from another source, such as seismic. */
  secondary?: GridInput | readonly (GridInput | FileData)[] | FileData | null;
  /** Any number more, each of as many maps as the secondary. */
  further?: GridInput | readonly (GridInput | FileData)[] | FileData | null;
  /** Points whose cells are certain in the result. */
  data?: PointsInput | FileData | null;
  /** Points of known class that no source has seen, to calibrate the weights and to score. */
  validation?: PointsInput | FileData | null;
  /** The true classes, if they are known. They only serve for scores. */
  truth?: GridInput | FileData | null;
  /** Grids that this source was derived from, for its correlation and the mixture. Without them, its own log-odds serve. */
  primaryVariables?: GridInput | readonly (GridInput | FileData)[] | FileData | null;
  /** Grids that this source was derived from, for its correlation and the mixture. Without them, its own log-odds serve. */
  secondaryVariables?: GridInput | readonly (GridInput | FileData)[] | FileData | null;
  /** The tau model weights each source's odds. The permanence of ratios gives each a weight of 1. Full independence multiplies probabilities, and may exceed 1. */
  rule?: 'tau-model' | 'permanence-of-ratios' | 'full-independence';
  /** As typed; 1 - ρ² from the sources' correlation; from a Gaussian mixture, averaged or cell by cell; or fitted by log loss. Automatic fits them if there are held-out wells and none is typed. */
  tauFrom?: 'auto' | 'typed' | 'correlation' | 'mixture-mean' | 'mixture-local' | 'fitted';
  /** The weight of the primary source. In the source it is always 1. */
  primaryTau?: number;
  /** The weight of the secondary source: 1 if it is independent of the primary, and 0 if it only repeats it. */
  tau?: number;
  /** The weight of each further source. */
  furtherTaus?: number | readonly number[];
  /** The share of each class that all sources started from, in rising order. Automatic is the mean of the secondary source. */
  proportions?: number | readonly number[];
  /** No source is taken to be nearer than this to 0 or 1. For the mean of N realizations, 1 / 2N suits. With 0, a source that is certain wins. */
  doubt?: number;
  /** Picks the folds, and the draws from the mixture. */
  seed?: number;
  /** The value of each class, in the rising order of their maps. Automatic takes them from the points, or counts from 0. */
  codes?: number | readonly number[];
  /** The class whose probability is mapped and checked for reliability. Automatic is the highest. */
  class?: number;
}

export interface MergeProbabilitiesOutputs {
  /** The probability of the chosen class. */
  probability: Grid;
  /** A map for each class, in rising order. */
  probabilities?: Grid;
  /** The class that is most probable in each cell. */
  likeliest?: Grid;
  /** With mixture-local, the secondary source's weight in each cell, shown from -1 to 3. */
  localTau?: Grid;
  /** The hidden truth, which every example has. */
  truth?: Grid;
  /** The weight of each source for each class. */
  taus?: Table;
  /** The Brier score, log loss and accuracy of the result and of what it is compared with: against the truth, or else at held-out points. */
  skill?: Table;
  /** For each tenth of the chosen class's probability, how often the class was there. */
  reliability?: Table;
}

export interface ClassifyArguments extends ExampleArguments, GridArguments {
  /** Variables on one grid, which is also the grid of the result. */
  attributes?: GridInput | readonly (GridInput | FileData)[] | FileData | null;
  /** Points of known class. A column named as an attribute stands in for its grid, and without grids the columns are the attributes. */
  data?: PointsInput | FileData | null;
  /** Further samples to test on. Without them, the samples are cross-validated. */
  validation?: PointsInput | FileData | null;
  /** The true classes, if they are known. They only serve for scores. */
  truth?: GridInput | FileData | null;
  /** A Gaussian for each class, a kernel on every sample, a few kernels of one shape for each class, or a small neural network. */
  classifier?: 'gaussian-bayes' | 'specht' | 'generalized-fisher' | 'neural-network';
  /** The kernels' deviation, in those of the attributes. Automatic has the least log loss when each sample is left out. */
  bandwidth?: number;
  /** The most Gaussians for each class. A class gets one for every four samples at most. */
  kernels?: number;
  /** In the hidden layer. */
  units?: number;
  /** The share of each class before the attributes are seen, in rising order. Automatic is the samples'. */
  proportions?: number | readonly number[];
  /** Picks the folds, and where a network starts. */
  seed?: number;
  /** The attributes to use, by name or by number from 1, between commas. Empty is all. */
  use?: string | number;
  /** Take x, y and z as further attributes. */
  coordinates?: boolean;
  /** Whether the standardised attributes give way to their principal components. */
  reduction?: 'none' | 'pca';
  /** How many to keep. Automatic is the fewest that hold 95% of the variance. */
  components?: number;
  /** The class whose probability is mapped and checked for reliability. Automatic is the highest. */
  class?: number;
}

export interface ClassifyOutputs {
  /** The probability of the chosen class. */
  probability: Grid;
  /** A map for each class, in rising order. */
  probabilities?: Grid;
  /** The class that is most probable in each cell. */
  likeliest?: Grid;
  /** The hidden truth, which every example has. */
  truth?: Grid;
  /** For each true class of the held-out samples: its recall, and what they were taken for. */
  confusion?: Table;
  /** Each held-out sample, with its probabilities. */
  predictions?: Table;
  /** The Brier score, log loss and accuracy of the result and of what it is compared with: against the truth, or else at held-out points. */
  skill?: Table;
  /** For each tenth of the chosen class's probability, how often the class was there. */
  reliability?: Table;
}

export interface EnsembleSearchArguments extends ExampleArguments {
  /** One attribute, on the grid of the result. */
  seismic?: GridInput | FileData | null;
  /** Classes to make the ensemble from, if none is given. */
  ti?: GridInput | FileData | null;
  /** Realizations of classes that honour the wells and ignore the seismic. */
  ensemble?: GridInput | readonly (GridInput | FileData)[] | FileData | null;
  /** Points whose cells are certain in the result. */
  data?: PointsInput | FileData | null;
  /** Points of known class to score on. */
  validation?: PointsInput | FileData | null;
  /** The true classes, if they are known. They only serve for scores. */
  truth?: GridInput | FileData | null;
  /** Forward learns what each seismic pattern means from the realizations' own synthetic seismic. Thesis averages the ensemble over the cells that share a pattern. */
  variant?: 'forward' | 'thesis';
  /** The sides of the seismic pattern round a cell. Along z it is 1 unless it is given. */
  template?: number | readonly number[];
  /** The deviation of the Gaussian blur. One left out equals the one before. */
  blur?: number | readonly number[];
  /** The deviation of the noise, as a share of the contrast in impedance. */
  noise?: number;
  /** One for each class, in rising order. Automatic counts from 0. */
  impedances?: number | readonly number[];
  /** The seismic is cut into this many classes by k-means. Automatic is as many as there are facies. */
  clusters?: number;
  /** What makes the ensemble from the training image and the wells, if none is given. The thesis uses direct sampling. */
  simulator?: 'simpat' | 'snesim' | 'direct-sampling';
  /** How many realizations it makes. */
  members?: number;
  /** Picks those realizations, and the noise of their synthetic seismic. */
  seed?: number;
  /** The class whose probability is mapped and checked for reliability. Automatic is the highest. */
  class?: number;
}

export interface EnsembleSearchOutputs {
  /** The probability of the chosen class. */
  probability: Grid;
  /** A map for each class, in rising order. */
  probabilities?: Grid;
  /** The class that is most probable in each cell. */
  likeliest?: Grid;
  /** The chosen class's share of the ensemble. */
  prior?: Grid;
  /** In the forward variant, its probability by the seismic pattern alone. */
  seismicOnly?: Grid;
  /** The seismic, cut into classes by k-means. */
  clusters?: Grid;
  /** The hidden truth, which every example has. */
  truth?: Grid;
  /** The Brier score, log loss and accuracy of the result and of what it is compared with: against the truth, or else at held-out points. */
  skill?: Table;
  /** For each tenth of the chosen class's probability, how often the class was there. */
  reliability?: Table;
}

export interface PFieldArguments extends ExampleArguments, EnsembleArguments {
  /** A map of each class's probability. One map alone is that of the higher of two classes. */
  probabilities?: GridInput | readonly (GridInput | FileData)[] | FileData | null;
  /** Points whose cells keep their classes in every realization. */
  data?: PointsInput | FileData | null;
  /** The true classes, if they are known. They only serve for scores. */
  truth?: GridInput | FileData | null;
  /** How correlation falls with distance. */
  model?: 'spherical' | 'exponential' | 'gaussian' | 'cubic';
  /** Practical range along the major, minor and vertical axis. Automatic is that of the commonest class's map along x, y and z. */
  range?: number | readonly number[];
  /** Direction of the major axis, clockwise from north. */
  azimuth?: number;
  /** The value of each class, in the rising order of their maps. Automatic takes them from the points, or counts from 0. */
  codes?: number | readonly number[];
}

export interface PFieldOutputs {
  /** One map or volume for each realization. */
  realizations: Grid;
  /** The mean of the realizations in each cell (the E-type). */
  mean?: Grid;
  /** Their population variance in each cell. */
  variance?: Grid;
  /** For each class in rising order, the share of realizations that have it. */
  probabilities?: Grid;
  /** For each probability, the value that this share of the realizations stays below. */
  quantiles?: Grid;
  /** The share of the realizations that are above the threshold. */
  exceedance?: Grid;
  /** Each realization's share of cells by bin or class, and the share expected. */
  histograms?: Table;
  /** Each realization's γ along two or three axes, and the model's or the image's. */
  variograms?: Table;
  /** Each realization's mean and variance. */
  moments?: Table;
  /** The hidden truth, which every example has. */
  truth?: Grid;
}

export interface SyntheticSeismicArguments extends ExampleArguments {
  /** A map or a volume of classes. */
  facies?: GridInput | FileData | null;
  /** The deviation of the Gaussian blur. One left out equals the one before. */
  blur?: number | readonly number[];
  /** The deviation of the noise, as a share of the contrast in impedance. */
  noise?: number;
  /** One for each class, in rising order. Automatic counts from 0. */
  impedances?: number | readonly number[];
  /** The seismic is cut into this many classes by k-means. Automatic is as many as there are facies. */
  clusters?: number;
  /** Picks the noise. */
  seed?: number;
}

export interface SyntheticSeismicOutputs {
  /** The blurred impedance, with noise. */
  seismic: Grid;
  /** That of each cell's class. */
  impedance?: Grid;
  /** The seismic, cut into classes by k-means. */
  clusters?: Grid;
  /** The facies themselves. */
  truth?: Grid;
}

export interface FlattenArguments extends ExampleArguments {
  /** Attributes or classes on one grid, in true coordinates. */
  volumes?: GridInput | readonly (GridInput | FileData)[] | FileData | null;
  /** A map of the z of the upper surface: a height, or a depth if z is one. */
  top?: GridInput | FileData | null;
  /** And of the lower one. */
  base?: GridInput | FileData | null;
  /** Points in true coordinates, with all their columns. */
  data?: PointsInput | FileData | null;
  /** Further such points, which are kept apart. */
  validation?: PointsInput | FileData | null;
  /** The true classes, if they are known. They only serve for scores. */
  truth?: GridInput | FileData | null;
  /** How many slices lie between the base and the top. Automatic is as many as the thickest column has cells. */
  slices?: number;
}

export interface FlattenOutputs {
  /** The volumes. Their z counts the slices from 0 at the base. */
  flattened: Grid;
  /** From the base to the top. It is unknown where they meet or cross. */
  thickness?: Grid;
  /** The hidden truth, which every example has. */
  truth?: Grid;
  /** The wells in those coordinates. */
  points?: Table;
  /** And the held-out ones. */
  heldOut?: Table;
}

export interface UnflattenArguments extends ExampleArguments {
  /** Realizations or probabilities on a flattened grid. */
  volumes?: GridInput | readonly (GridInput | FileData)[] | FileData | null;
  /** A map of the z of the upper surface: a height, or a depth if z is one. */
  top?: GridInput | FileData | null;
  /** And of the lower one. */
  base?: GridInput | FileData | null;
  /** The true classes, if they are known. They only serve for scores. */
  truth?: GridInput | FileData | null;
  /** How many level slices reach from the lowest to the highest rock. Automatic keeps the resolution of a column of mean thickness. */
  slices?: number;
}

export interface UnflattenOutputs {
  /** The volumes in true coordinates. Outside the surfaces they are unknown. */
  restored: Grid;
  /** From the base to the top. It is unknown where they meet or cross. */
  thickness?: Grid;
  /** The hidden truth, which every example has. */
  truth?: Grid;
}

export interface TomographyArguments extends ExampleArguments, GridArguments {
  /** A section of classes. It gives the grid, and the times unless there is a table. */
  truth?: GridInput | FileData | null;
  /** The geology that a model should look like, cell for cell. */
  ti?: GridInput | FileData | null;
  /** Points whose cells keep their values in the model. */
  data?: PointsInput | FileData | null;
  /** Sources (1) and receivers (0), for the times through the truth. Without them, two boreholes line its sides. */
  stations?: PointsInput | FileData | null;
  /** A table with a row for each ray: x and y of its source, x and y of its receiver, "time", and perhaps "error". */
  times?: PointsInput | FileData | null;
  /** The likeliest model with the training image's patterns, the smooth Gaussian solution, or samples of the posterior. */
  solver?: 'frequency-matching' | 'least-squares' | 'sampling';
  /** The objective is the data's misfit and α times χ² of the patterns. Automatic is 0.01, or the corner of the L-curve. */
  alpha?: number;
  /** Solve for nine weights from 0.0001 to 1, and find where the misfit and χ² trade off best. */
  lCurve?: boolean;
  /** Also weigh each model by how likely its counts of 3 × 3 patterns are. That keeps channels from wearing thin. */
  frequencyPrior?: boolean;
  /** How many are kept, evenly over the last two thirds of the iterations. */
  samples?: number;
  /** The least-squares model cut into classes or, as in the thesis, a realization that knows nothing of the times. */
  from?: 'least-squares' | 'snesim';
  /** How many changes are proposed. Automatic is half the cells, or twice the cells for sampling. */
  iterations?: number;
  /** Picks the first model, and the changes. */
  seed?: number;
  /** At the start and at the end: the rise of the objective that is accepted about a third of the time. Automatic is 1 and 0.05, or from SNESIM the thesis's 100 and 0.00001. */
  temperature?: number | readonly number[];
  /** The ranges, along x and y, of the covariance that least squares assumes. Automatic takes the training image's. */
  smoothing?: number | readonly number[];
  /** Straight lines, or first arrivals, which bend towards fast rock. */
  rays?: 'straight' | 'eikonal';
  /** One for each class, in rising order. Automatic runs from 1600 to 2000, or round the mean of a table in other units. */
  velocities?: number | readonly number[];
  /** The error of a time, as a share of the mean time. A table may have a column of errors instead. */
  noise?: number;
  /** Picks the noise in the data that are made from the truth. */
  noiseSeed?: number;
  /** The sides of the patterns that are counted. */
  template?: number | readonly number[];
  /** For an automatic template: 7 along the bodies and 5 across, or a square at the elbow of the windows' entropy. */
  templateRule?: 'usual' | 'entropy';
  /** The sides of the block that is drawn afresh in each iteration. Along z it is 5 unless it is given. */
  block?: number | readonly number[];
  /** A block anywhere, a block more often where the patterns are strange to the image, or any class for one cell. */
  proposal?: 'block' | 'focused' | 'cell';
  /** Multiple grids: the search starts on every second or fourth cell. */
  levels?: number;
  /** A cell near the edge counts for all the patterns that agree with it. Without that, the edges are free to go astray. */
  softEdges?: boolean;
}

export interface TomographyOutputs {
  /** The best model that was found: classes or, by least squares, velocities. */
  model: Grid;
  /** The velocities of the Gaussian solution, for contrast. */
  smooth?: Grid;
  /** From sampling, models of the posterior. */
  samples?: Grid;
  /** Their mean. */
  mean?: Grid;
  /** Their variance. */
  variance?: Grid;
  /** The length of all rays in each cell. */
  coverage?: Grid;
  /** The hidden truth, which every example has. */
  truth?: Grid;
  /** Each ray with its time, its error, and the model's time. */
  times?: Table;
  /** The misfit and χ² for each weight. */
  lCurve?: Table;
  /** Along the search: half the sum of the squared residuals in errors, and the prior's term. */
  objective?: Table;
  /** The misfit, where 1 is the noise; χ² of the patterns; and the share of cells equal to the truth. For the model, and for what it is compared with. */
  comparison?: Table;
}

export interface FlowArguments extends ExampleArguments {
  /** One map or volume, in metres. Beside an ensemble, it is the first model. */
  truth?: GridInput | FileData | null;
  /** Several models on one grid, such as realizations. */
  ensemble?: GridInput | readonly (GridInput | FileData)[] | FileData | null;
  /** Injectors (1) and producers (0). Each is open from top to bottom. */
  wells?: PointsInput | FileData | null;
  /** The permeability of each class in rising order, or of scaled values two deviations below and above their mean. Automatic runs from 20 to 500. */
  permeabilities?: number | readonly number[];
  /** The oil's viscosity. The water has 1 cP, and fingers through a thicker oil. */
  viscosity?: number;
  /** Classes, permeabilities, or a variable that scales their logarithm. Automatic takes unnamed values from 0 to above 20 as millidarcy. */
  meaning?: 'auto' | 'classes' | 'millidarcy' | 'scaled';
  /** The share of the rock that holds movable oil. */
  porosity?: number;
  /** The injectors' pressure above the producers'. */
  pressure?: number;
  /** How long the flood lasts. Automatic is the time to inject half the pore volume at the first rate. */
  duration?: number;
  /** How often the rates are recorded. */
  reports?: number;
  /** Steps of the water between two reports. More keep its front sharper. */
  substeps?: number;
  /** How often the pressure follows the water. With 1 the flow keeps its first paths. Automatic is 8. */
  pressureSolves?: number;
  /** Without wells, water enters one whole side and leaves by the opposite one. */
  along?: 'x' | 'y' | 'z';
}

export interface FlowOutputs {
  /** The saturation of water at the end, for each model. */
  saturation: Grid;
  /** The same for the first model, at each report. */
  front?: Grid;
  /** At the last solve, in bar above the producers. */
  pressure?: Grid;
  /** The logarithm, to base 10, of the permeability in millidarcy. */
  permeability?: Grid;
  /** The hidden truth, which every example has. */
  truth?: Grid;
  /** For each model, report and well, its oil and water in m³ a day. What is injected is negative. */
  history?: Table;
  /** For each model: the day when water reaches 5% of what is produced, the share of the oil recovered, the first rate, and without wells the block's permeability. */
  summary?: Table;
}

export interface HistoryMatchArguments extends ExampleArguments, GridArguments {
  /** A reservoir, in metres. It gives the grid, and the history unless there is a table. */
  truth?: GridInput | FileData | null;
  /** The geology that a model should look like, cell for cell. */
  ti?: GridInput | FileData | null;
  /** Points whose cells keep their values in the model. */
  data?: PointsInput | FileData | null;
  /** Injectors (1) and producers (0). Each is open from top to bottom. */
  wells?: PointsInput | FileData | null;
  /** A table with a row for each well and day: x, y, "time", and "oil" and "water" in m³ a day. What is injected is negative. */
  history?: PointsInput | FileData | null;
  /** Blocks of the image's patterns; a shift of the image in each window; one shift of it all; or the phases of its power spectrum. */
  search?: 'frequency-matching' | 'windows' | 'shift' | 'phases';
  /** The objective is the data's misfit and α times χ² of the patterns. Automatic is 0.05. */
  alpha?: number;
  /** How many lie along each axis. */
  windows?: number;
  /** How many changes are proposed. Automatic is 2000. Each takes a flood. */
  iterations?: number;
  /** Picks the first models, and the changes. */
  seed?: number;
  /** At the start and at the end: the rise of the objective that is accepted about a third of the time. Automatic is from a share of the first misfit down to 1. */
  temperature?: number | readonly number[];
  /** Take the truth's values along the wells as hard data. */
  logs?: boolean;
  /** The last share of the reports, which the search does not see and the model must predict. */
  heldBack?: number;
  /** The error of a rate, as a share of its well's mean rate. */
  noise?: number;
  /** Picks the noise in the data that are made from the truth. */
  noiseSeed?: number;
  /** The permeability of each class in rising order, or of scaled values two deviations below and above their mean. Automatic runs from 20 to 500. */
  permeabilities?: number | readonly number[];
  /** The oil's viscosity. The water has 1 cP, and fingers through a thicker oil. */
  viscosity?: number;
  /** Classes, permeabilities, or a variable that scales their logarithm. Automatic takes unnamed values from 0 to above 20 as millidarcy. */
  meaning?: 'auto' | 'classes' | 'millidarcy' | 'scaled';
  /** The share of the rock that holds movable oil. */
  porosity?: number;
  /** The injectors' pressure above the producers'. */
  pressure?: number;
  /** How long the flood lasts. Automatic is the time to inject half the pore volume at the first rate. */
  duration?: number;
  /** How often the rates are recorded. */
  reports?: number;
  /** Steps of the water between two reports. More keep its front sharper. */
  substeps?: number;
  /** How often the pressure follows the water. With 1 the flow keeps its first paths. Automatic is 1, or 6 for a table. */
  pressureSolves?: number;
  /** The sides of the patterns that are counted. */
  template?: number | readonly number[];
  /** For an automatic template: 7 along the bodies and 5 across, or a square at the elbow of the windows' entropy. */
  templateRule?: 'usual' | 'entropy';
  /** The sides of the block that is drawn afresh in each iteration. Along z it is 5 unless it is given. */
  block?: number | readonly number[];
  /** A block anywhere, a block more often where the patterns are strange to the image, or any class for one cell. */
  proposal?: 'block' | 'focused' | 'cell';
  /** Multiple grids: the search starts on every second or fourth cell. */
  levels?: number;
  /** A cell near the edge counts for all the patterns that agree with it. Without that, the edges are free to go astray. */
  softEdges?: boolean;
}

export interface HistoryMatchOutputs {
  /** The best model that was found. */
  model: Grid;
  /** The hidden truth, which every example has. */
  truth?: Grid;
  /** For each report and well: the observed rates, the model's, and the mean of the prior's. */
  history?: Table;
  /** Along the search: half the sum of the squared residuals in errors, and the prior's term. */
  objective?: Table;
  /** The misfit, where 1 is the noise; χ² of the patterns; and the share of cells equal to the truth. For the model, and for what it is compared with. */
  comparison?: Table;
}

export interface RockArguments extends ExampleArguments {
  /** A picture of grains and pores. Of a volume, the middle slice is taken. */
  section?: GridInput | FileData | null;
  /** The value that parts pores from grains. Automatic is Otsu's. */
  threshold?: number;
  /** The low values or the high ones. Automatic takes 1 in a picture of zeros and ones, and else the rarer side. */
  pores?: 'auto' | 'dark' | 'light';
  /** The side of a cell, in micrometres. Automatic is the input's cell size. */
  voxel?: number;
  /** The size of the volume. One number gives a cube. */
  grid?: number | readonly number[];
  /** The pores swell or shrink to it, and keep their places and shapes. Automatic is the section's. */
  porosity?: number;
  /** Cells from one simulated slice to the next, which sets how far pores reach along z. Automatic is the section's range of correlation. */
  spacing?: number;
  /** The same seed gives the same volume everywhere. */
  seed?: number;
  /** The side of the patches of the section that make a slice. */
  window?: number;
  /** Signed distances, which join the slices smoothly, or the source's draw in each cell, which speckles. */
  blend?: 'distance' | 'draws';
}

export interface RockOutputs {
  /** The rock, with 1 for a pore. */
  volume: Grid;
  /** The section as it was thresholded, likewise. */
  section?: Grid;
  /** Of the pores along each axis, by the lag in µm. */
  autocorrelation?: Table;
  /** Along each axis, the chance that all cells from one to another that far away are pores. */
  connectivity?: Table;
}

export interface RockPropertiesArguments extends ExampleArguments {
  /** Grains and pores, in cubic cells. */
  volume?: GridInput | FileData | null;
  /** The value that parts pores from grains. Automatic is Otsu's. */
  threshold?: number;
  /** The low values or the high ones. Automatic takes 1 in a picture of zeros and ones, and else the rarer side. */
  pores?: 'auto' | 'dark' | 'light';
  /** The side of a cell, in micrometres. Automatic is the input's cell size. */
  voxel?: number;
  /** They take most of the time. */
  moduli?: boolean;
  /** The grains' bulk modulus. Quartz has 37. */
  grainBulk?: number;
  /** Their shear modulus. Quartz has 44. */
  grainShear?: number;
  /** That of what fills the pores: 2.25 for water. */
  poreBulk?: number;
  /** Its shear modulus, if it is a solid. */
  poreShear?: number;
  /** The moduli of a larger volume are those of a cube of this many cells, whose porosity is near the whole's. */
  cube?: number;
  /** The most that the FFT scheme takes for a strain. */
  passes?: number;
  /** Between the two fluids of the drainage, of which one wets fully. */
  tension?: number;
}

export interface RockPropertiesOutputs {
  /** Along each axis: the share of the pores in bodies that join both faces, the permeability in millidarcy, and the formation factor. */
  properties: Table;
  /** The rock as it was thresholded, with 1 for a pore. */
  volume?: Grid;
  /** In each pore, the radius of its widest ball, in µm. */
  poreSize?: Grid;
  /** The pressure in kPa at which each pore drains, if it can. */
  entry?: Grid;
  /** Bulk and shear in GPa, beside two upper bounds and a lower one. */
  moduli?: Table;
  /** The share of the pores that stays wet at each capillary pressure, in kPa. */
  drainage?: Table;
  /** The place, radius and volume of each, in µm. */
  pores?: Table;
  /** The pores that each joins, counted from 0, and its radius and length in µm. */
  throats?: Table;
  /** Of the pores along each axis, by the lag in µm. */
  autocorrelation?: Table;
  /** Along each axis, the chance that all cells from one to another that far away are pores. */
  connectivity?: Table;
}

export interface Methods {
  'simpat': { arguments: SimpatArguments; outputs: SimpatOutputs };
  'snesim': { arguments: SnesimArguments; outputs: SnesimOutputs };
  'direct-sampling': { arguments: DirectSamplingArguments; outputs: DirectSamplingOutputs };
  'bispectrum': { arguments: BispectrumArguments; outputs: BispectrumOutputs };
  'thresholded-gaussian': { arguments: ThresholdedGaussianArguments; outputs: ThresholdedGaussianOutputs };
  'polyspectra': { arguments: PolyspectraArguments; outputs: PolyspectraOutputs };
  'rank-images': { arguments: RankImagesArguments; outputs: RankImagesOutputs };
  'gaussian': { arguments: GaussianArguments; outputs: GaussianOutputs };
  'variogram': { arguments: VariogramArguments; outputs: VariogramOutputs };
  'kriging': { arguments: KrigingArguments; outputs: KrigingOutputs };
  'sgs': { arguments: SgsArguments; outputs: SgsOutputs };
  'sis': { arguments: SisArguments; outputs: SisOutputs };
  'fourier-integral': { arguments: FourierIntegralArguments; outputs: FourierIntegralOutputs };
  'power-spectrum': { arguments: PowerSpectrumArguments; outputs: PowerSpectrumOutputs };
  'sparse-spectrum': { arguments: SparseSpectrumArguments; outputs: SparseSpectrumOutputs };
  'attribute-kriging': { arguments: AttributeKrigingArguments; outputs: AttributeKrigingOutputs };
  'frequency-matching': { arguments: FrequencyMatchingArguments; outputs: FrequencyMatchingOutputs };
  'merge-probabilities': { arguments: MergeProbabilitiesArguments; outputs: MergeProbabilitiesOutputs };
  'classify': { arguments: ClassifyArguments; outputs: ClassifyOutputs };
  'ensemble-search': { arguments: EnsembleSearchArguments; outputs: EnsembleSearchOutputs };
  'p-field': { arguments: PFieldArguments; outputs: PFieldOutputs };
  'synthetic-seismic': { arguments: SyntheticSeismicArguments; outputs: SyntheticSeismicOutputs };
  'flatten': { arguments: FlattenArguments; outputs: FlattenOutputs };
  'unflatten': { arguments: UnflattenArguments; outputs: UnflattenOutputs };
  'tomography': { arguments: TomographyArguments; outputs: TomographyOutputs };
  'flow': { arguments: FlowArguments; outputs: FlowOutputs };
  'history-match': { arguments: HistoryMatchArguments; outputs: HistoryMatchOutputs };
  'rock': { arguments: RockArguments; outputs: RockOutputs };
  'rock-properties': { arguments: RockPropertiesArguments; outputs: RockPropertiesOutputs };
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
  /** The Windows code page of text that is not Unicode. */
  encoding?: 'auto' | 'windows-1252' | 'windows-1250' | 'windows-1251';
  /** The sheet of a workbook. */
  sheet?: string | number;
  /** Whether a file's layers are the slices of a volume, or variables on one map. */
  layers?: 'auto' | 'volume' | 'variables';
  /** Where a grid lies: the centre of its first cell, in the south-west at the bottom. */
  origin?: number | readonly number[];
  /** The size of its cells. One number serves every axis. */
  cell?: number | readonly number[];
  /** Or its outer edges, to stretch it between: west, south, east and north. */
  extent?: number | readonly number[];
  /** The first column and row to keep, from 0 in the south-west, then how many of each. */
  crop?: number | readonly number[];
  /** Reduce a picture's colours, or a variable's values, to this many classes. */
  classes?: number;
  /** Resample a grid to this many cells, after any cropping. */
  resize?: number | readonly number[];
}
