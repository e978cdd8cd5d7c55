// The globe in geohash cells. A place is listed in its cell of every size, so that one query finds
// those of a circle in the order of time, which a range of geohashes could not.
import { distanceBetween, geohashForLocation, geohashQuery } from 'geofire-common';
import type { Location } from '../../platform/location';
import { valuesPerFilter } from '../../platform/query';

/** How often latitude and longitude are each halved: down to cells 150 m high. The finest is first. */
const depths = Array.from({ length: 16 }, (_, n) => 17 - n);

/** As `distanceBetween` takes it. */
const earthRadiusKm = 6371;
const degree = Math.PI / 180;

/** In degrees. It covers rounding, and places that lie exactly on the edge of a cell. */
const margin = 1e-6;

function cellOf({ latitude, longitude }: Location, depth: number): string {
  const [start] = geohashQuery(geohashForLocation([latitude, longitude]), 2 * depth);
  return `${depth}:${start}`;
}

export function cellsOf(location: Location): string[] {
  return depths.map((depth) => cellOf(location, depth));
}

export function distanceKm(a: Location, b: Location): number {
  return distanceBetween([a.latitude, a.longitude], [b.latitude, b.longitude]);
}

/** The smallest cells that cover a circle and still fit one query. */
export function cellsAround({ latitude, longitude }: Location, radiusKm: number): string[] {
  const height = radiusKm / earthRadiusKm / degree + margin;
  const hasPole = Math.abs(latitude) + height >= 90;
  const width = hasPole
    ? 180
    : Math.asin(Math.sin(height * degree) / Math.cos(latitude * degree)) / degree;

  for (const depth of depths) {
    const across = 2 ** depth;
    const rowOf = (degrees: number): number =>
      Math.max(0, Math.min(across - 1, Math.floor(((degrees + 90) / 180) * across)));
    const columnOf = (degrees: number): number => Math.floor(((degrees + 180) / 360) * across);
    const [south, west] = [rowOf(latitude - height), columnOf(longitude - width)];
    const rows = rowOf(latitude + height) - south + 1;
    const columns = Math.min(across, columnOf(longitude + width) - west + 1);
    if (rows * columns > valuesPerFilter) continue;

    return Array.from({ length: rows * columns }, (_, n) => {
      const row = south + Math.floor(n / columns);
      // Past the date line, the columns start again.
      const column = (west + (n % columns) + across) % across;
      const middle = {
        latitude: ((row + 0.5) / across) * 180 - 90,
        longitude: ((column + 0.5) / across) * 360 - 180,
      };
      return cellOf(middle, depth);
    });
  }
  throw new Error('The coarsest cells are so few that they always fit.');
}
