/** What one running instance of a function keeps between calls. Other instances share none of it. */
export class Instance {
  private readonly parts = new Map<unknown, unknown>();

  /** This instance's one object of a class, made on first use. */
  own<Part>(kind: new () => Part): Part {
    if (!this.parts.has(kind)) this.parts.set(kind, new kind());
    return this.parts.get(kind) as Part;
  }
}
