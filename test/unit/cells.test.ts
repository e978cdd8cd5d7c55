import fc from 'fast-check';
import { cellsAround, cellsOf } from '../../functions/src/features/discovery/cells';
import { anyPlace, between, travel } from '../support/geometry';

test('the cells around a circle fit one query, and hold each place in it exactly once', () => {
  const radius = between(-3, 3).map((power) => 10 ** power);
  const share = fc.oneof(between(0, 1), fc.constantFrom(0, 1));
  const bearing = fc.oneof(between(0, 360), fc.constantFrom(0, 90, 180, 270));
  const isCovered = (centre, radiusKm, part, turn) => {
    const cells = cellsAround(centre, radiusKm);
    const own = cellsOf(part === 0 ? centre : travel(centre, radiusKm * part, turn));
    return cells.length <= 30 && cells.filter((cell) => own.includes(cell)).length === 1;
  };
  fc.assert(fc.property(anyPlace, radius, share, bearing, isCovered), { seed: 1, numRuns: 10_000 });
});

test('a small circle gets small cells, also on the date line', () => {
  const centre = { latitude: -17, longitude: 180 };
  const cells = cellsAround(centre, 5);
  for (const bearing of [0, 90, 180, 270]) {
    expect(cellsOf(travel(centre, 15, bearing)).filter((cell) => cells.includes(cell))).toEqual([]);
  }
});
