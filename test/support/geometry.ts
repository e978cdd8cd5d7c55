// Spherical geometry by vectors, to check the product's geohashes and its formula against.
import fc from 'fast-check';

const earthRadiusKm = 6371;
const radians = (degrees) => (degrees * Math.PI) / 180;
const degrees = (angle) => (angle * 180) / Math.PI;

function vectorOf({ latitude, longitude }) {
  const [up, round] = [radians(latitude), radians(longitude)];
  return [Math.cos(up) * Math.cos(round), Math.cos(up) * Math.sin(round), Math.sin(up)];
}

export function kmBetween(a, b) {
  const [from, to] = [vectorOf(a), vectorOf(b)];
  return 2 * earthRadiusKm * Math.asin(Math.hypot(...from.map((x, at) => x - to[at])) / 2);
}

/** The place so far away, at a bearing in degrees. */
export function travel(start, km, bearing) {
  const here = vectorOf(start);
  const north = vectorOf({ ...start, latitude: start.latitude + 90 });
  const east = vectorOf({ latitude: 0, longitude: start.longitude + 90 });
  const [angle, turn] = [km / earthRadiusKm, radians(bearing)];
  const [x, y, z] = here.map(
    (part, at) =>
      part * Math.cos(angle) +
      (north[at] * Math.cos(turn) + east[at] * Math.sin(turn)) * Math.sin(angle),
  );
  return {
    latitude: degrees(Math.atan2(z, Math.hypot(x, y))),
    longitude: degrees(Math.atan2(y, x)),
  };
}

export const between = (min, max) =>
  fc.noBias(fc.integer({ min: 0, max: 1e9 })).map((n) => min + ((max - min) * n) / 1e9);

/** Often at a pole, on the date line or on the edge of a cell. */
export const anyPlace = fc.record({
  latitude: fc.oneof(between(-90, 90), between(88, 90), fc.constantFrom(-90, -45, 0, 90)),
  longitude: fc.oneof(between(-180, 180), between(179.9, 180), fc.constantFrom(-180, 0, 90, 180)),
});
