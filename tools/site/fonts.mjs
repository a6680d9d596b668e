// Cuts the app's fonts down to the glyphs that it draws.

import { readFile, writeFile } from 'node:fs/promises';
import { createRequire } from 'node:module';

/** @type {(font: Buffer, text: string, options: object) => Promise<Buffer>} */
const subsetFont = createRequire(import.meta.url)('subset-font');

/**
 * The characters of each range in a list of the C++ source, such as `letters[] = {0x20, 0x7E, 0}`.
 * @param {string} source
 */
function lettersIn(source) {
  const ends = (/letters\[\] = \{([^}]*)\}/.exec(source)?.[1] ?? '').split(',').map(Number);
  let text = '';
  for (let i = 0; i + 1 < ends.length; i += 2) {
    for (let code = Number(ends[i]); code <= Number(ends[i + 1]); code++)
      text += String.fromCodePoint(code);
  }
  return text;
}

/** @param {string} source */
function iconsIn(source) {
  return (source.match(/\\u[0-9A-F]{4}/g) ?? []).map((code) => JSON.parse(`"${code}"`)).join('');
}

/** @param {string} folder */
export async function writeFonts(folder) {
  const letters = lettersIn(await readFile('web/app/browser/fonts.cpp', 'utf8'));
  const icons = iconsIn(await readFile('web/app/ui/widgets/icons.hpp', 'utf8'));
  const fonts = [
    { name: 'regular', source: 'inter-ui/web/Inter-Regular.woff2', text: letters },
    { name: 'bold', source: 'inter-ui/web/Inter-SemiBold.woff2', text: letters },
    { name: 'icons', source: 'lucide-static/font/lucide.ttf', text: icons },
  ];
  for (const { name, source, text } of fonts) {
    // ImGui uses neither hinting nor layout tables.
    const options = {
      targetFormat: 'sfnt',
      noLayoutClosure: true,
      noHinting: true,
      dropTables: ['GPOS', 'GSUB', 'GDEF'],
    };
    await writeFile(
      `${folder}/${name}.ttf`,
      await subsetFont(await readFile(`node_modules/${source}`), text, options),
    );
  }
}
