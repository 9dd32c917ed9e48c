/** Points by id. Those at one place form a ring in order of id. */
export class PointList {
  /** x, y for each id. A removed point has NaN. */
  readonly coords: number[] = [];
  readonly #next: number[] = [];
  readonly #previous: number[] = [];

  /** Adds a point and returns its id. `first` is the lowest id at its place, if that has any. */
  add(x: number, y: number, first?: number): number {
    const next = this.#next, previous = this.#previous, id = next.length;
    this.coords.push(x, y);
    next.push(first ?? id);
    previous.push(first === undefined ? id : previous[first]);
    next[previous[id]] = previous[next[id]] = id;
    return id;
  }

  /** Removes a point. Returns the next id in its ring, unless it was alone. */
  remove(id: number): number | undefined {
    const next = this.#next[id], previous = this.#previous[id];
    this.#next[previous] = next;
    this.#previous[next] = previous;
    this.coords[2 * id] = this.coords[2 * id + 1] = NaN;
    return next === id ? undefined : next;
  }

  /** The x and y of a point, if there is one with this id. */
  at(id: number): [number, number] | undefined {
    const x = Number.isInteger(id) ? this.coords[2 * id] : undefined;
    return x === undefined || Number.isNaN(x) ? undefined : [x, this.coords[2 * id + 1]];
  }

  /** All ids at some places, each of which is given by its lowest id. */
  withRepeats(firsts: readonly number[]): number[] {
    const ids: number[] = [];
    for (const first of firsts) {
      let id = first;
      do ids.push(id); while ((id = this.#next[id]) !== first);
    }
    return ids;
  }

  /** A point as a segment of no length. */
  readonly ends = (id: number): number[] => {
    const x = this.coords[2 * id], y = this.coords[2 * id + 1];
    return [x, y, x, y];
  };

  /** The `ends` of all points. */
  strokes(): number[] {
    return this.#next.flatMap((_, id) => this.at(id) ? this.ends(id) : []);
  }
}
