import { join } from 'node:path';
import { toJsonSchema } from '@valibot/to-json-schema';
import { expect, test } from 'vitest';
import { TOUR_SCHEMA } from '../../src/tour/schema';
import { ROOT } from '../support/files';

// After a change of the format, run this test with `--update` to write the file anew.
test('the published JSON Schema is the reader’s own', async () => {
  // JSON Schema cannot say that a grid holds each face once.
  const schema = { title: 'Vantage tour, format 1', ...toJsonSchema(TOUR_SCHEMA, { ignoreActions: ['check'] }) };
  await expect(`${JSON.stringify(schema, null, 2)}\n`).toMatchFileSnapshot(join(ROOT, 'public/tour.schema.json'));
});
