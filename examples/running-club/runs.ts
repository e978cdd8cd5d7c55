import { defineError, label, postType, profileType, z } from 'hearth/server';

const tooFast = defineError('invalid-argument', 'app-too-fast', 'Nobody runs that fast.');

export const run = postType(
  'run',
  z.object({ km: z.number().positive().max(1000), minutes: z.number().positive() }),
  {
    sortBy: ['km'],
    errors: [tooFast],
    check({ km, minutes }) {
      if (minutes < 2 * km) throw tooFast();
    },
  },
);

export const coach = profileType('coach', z.object({ licence: label(40) }));
