import { isContainer, type Container, type Json } from './value';

/** Compares values again and again, reading each part once however deep it lies. */
export class Fingerprints {
  private readonly byContainer = new Map<Container, number>();
  private readonly byText = new Map<string, number>();

  areEqual(a: Json | undefined, b: Json | undefined): boolean {
    return a === b || (isContainer(a) && isContainer(b) && this.of(a) === this.of(b));
  }

  /** The same number for equal containers, and only for those. */
  private of(container: Container): number {
    const known = this.byContainer.get(container);
    if (known !== undefined) return known;

    const short = (member: Json | undefined): Json | undefined =>
      isContainer(member) ? [this.of(member)] : member;
    const text = Array.isArray(container)
      ? JSON.stringify(container.map(short))
      : `{${JSON.stringify(
          Object.keys(container)
            .sort()
            .map((key) => [key, short(container[key])]),
        )}`;
    const print = this.byText.get(text) ?? this.byText.size;
    this.byText.set(text, print);
    this.byContainer.set(container, print);
    return print;
  }
}
