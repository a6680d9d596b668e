// The licence notices of everything in dist/.

import { readFile } from 'node:fs/promises';

const fetched = 'build/wasm/_deps';

const notices = {
  Geoloom: 'LICENSE',
  'Dear ImGui': `${fetched}/imgui-src/LICENSE.txt`,
  SDL: `${fetched}/sdl2-src/LICENSE.txt`,
  KissFFT: `${fetched}/kissfft-src/COPYING`,
  'KissFFT, continued': `${fetched}/kissfft-src/LICENSES/BSD-3-Clause`,
  'Eigen (source at eigen.tuxfamily.org)': `${fetched}/eigen-src/COPYING.MPL2`,
  'nlohmann-json': `${fetched}/json-src/LICENSE.MIT`,
  fast_float: `${fetched}/fast_float-src/LICENSE-MIT`,
  nanoflann: `${fetched}/nanoflann-src/COPYING`,
  stb: `${fetched}/stb-src/LICENSE`,
  libtiff: `${fetched}/tiff-src/LICENSE.md`,
  zlib: `${fetched}/zlib-src/LICENSE`,
  pugixml: `${fetched}/pugixml-src/LICENSE.md`,
  Inter: 'node_modules/inter-ui/LICENSE.txt',
  Lucide: 'node_modules/lucide-static/LICENSE',
};

export async function licences() {
  const sections = Object.entries(notices).map(
    async ([name, path]) =>
      `${name}\n${'='.repeat(name.length)}\n\n${await readFile(path, 'utf8')}`,
  );
  return (await Promise.all(sections)).join('\n\n');
}
