// Serves dist/ until it is interrupted.

import { parseArgs } from 'node:util';
import { serve } from './server.mjs';

try {
  const { values } = parseArgs({
    options: { port: { type: 'string' }, 'no-isolation': { type: 'boolean' } },
  });
  const isolated = !values['no-isolation'];
  const { url } = await serve('dist', { port: Number(values.port ?? 8080), isolated }).catch(
    (error) => {
      if (error.code !== 'EADDRINUSE' || values.port !== undefined) throw error;
      return serve('dist', { isolated });
    },
  );
  console.log(`Geoloom is at ${url}\nPress Ctrl+C to stop.`);
} catch (error) {
  console.error(
    `error: ${/** @type {Error} */ (error).message}\nusage: tools/run [--port N] [--no-isolation]`,
  );
  process.exitCode = 2;
}
