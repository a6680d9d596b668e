// Ties each claim of a lesson, in its own words, to a check on the project of its step.

import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { after, describe, test } from 'node:test';
import { Client } from '../../dist/client.js';
import { plainJob } from '../../tools/lib/plain-job.mjs';
import { root } from '../support/helpers.mjs';

const client = await Client.start();
after(() => client.close());

export const checkedLessons = [];

/** Runs a step's project with changes. The outputs stand beside the settings and the inputs. */
async function runStep(steps, { method, inputs, ...parameters } = {}) {
  const recipes = [...steps.map((step) => step.project ?? {}), { inputs }];
  const bytes = new TextEncoder().encode(JSON.stringify(recipes));
  const { project } = await client.request({ type: 'compose', bytes });
  const job = plainJob(project);
  const { outputs, ...result } = await client.request({
    type: 'run',
    method: method ?? job.method,
    ...(method
      ? { arguments: { ...job.inputs, ...job.parameters, ...parameters } }
      : { project, arguments: parameters }),
  });
  return { ...outputs, ...result, inputs: job.inputs };
}

/** `claims` has an object for each step, from a phrase of the step to its check. */
export function lesson(id, ...claims) {
  const { steps } = JSON.parse(readFileSync(`${root}/assets/lessons/${id}.lesson.json`, 'utf8'));
  checkedLessons.push(id);
  describe(id, () => {
    test('every step has claims', () => assert.equal(claims.length, steps.length));
    for (const [index, checks] of claims.entries()) {
      for (const [phrase, check] of Object.entries(checks)) {
        test(phrase, () => {
          assert.ok(JSON.stringify(steps[index]).includes(phrase), 'The step no longer says so');
          return check((changes) => runStep(steps.slice(0, index + 1), changes));
        });
      }
    }
  });
}

export function near(value, target, tolerance) {
  assert.ok(Math.abs(value - target) <= tolerance, `${value} is not ${target} ± ${tolerance}`);
}

/** Each is above the next. */
export function falling(...values) {
  assert.ok(
    values.every((value, i) => i === 0 || values[i - 1] > value),
    `Not falling: ${values.join(', ')}`,
  );
}
