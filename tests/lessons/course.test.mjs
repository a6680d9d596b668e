import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { test } from 'node:test';
import { root } from '../support/helpers.mjs';
import { checkedLessons } from './claims.mjs';
import './integration.mjs';
import './inversion.mjs';
import './patterns.mjs';
import './rock.mjs';
import './two-point.mjs';

test('the course lists every lesson, and each has its claims checked', () => {
  const course = JSON.parse(readFileSync(`${root}/assets/lessons/course.json`, 'utf8')).sort();
  const files = readdirSync(`${root}/assets/lessons`).filter((name) => name !== 'course.json');
  assert.deepEqual(files.map((name) => name.replace('.lesson.json', '')).sort(), course);
  assert.deepEqual(checkedLessons.sort(), course);
});
