import * as z from 'zod';

/** In degrees. */
export const location = z.strictObject({
  latitude: z.number().min(-90).max(90),
  longitude: z.number().min(-180).max(180),
});

export type Location = z.output<typeof location>;
