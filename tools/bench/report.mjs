// The benchmark's output, as Markdown.

/** @param {(string | number)[]} cells */
export const row = (...cells) => console.log(`|${cells.join('|')}|`);

/** @param {string[]} titles */
export function heading(...titles) {
  console.log();
  row(...titles);
  row(...titles.map(() => '-'));
}

/** @param {number} milliseconds */
export const ms = (milliseconds) =>
  milliseconds < 1000 ? `${milliseconds.toFixed(0)} ms` : `${(milliseconds / 1000).toFixed(1)} s`;

/** @type {(above: number, below: number) => string} */
export const ratio = (above, below) => `${(above / below).toFixed(1)}×`;

/** @param {number[]} values */
export const median = (values) => Number([...values].sort((a, b) => a - b)[values.length >> 1]);
