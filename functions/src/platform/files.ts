/** How a file answers its link. */
export interface Serving {
  contentType: string;
  /** Whoever has it may download the file. */
  token: string;
  /** A browser then saves the file under this name, and never shows it. */
  downloadName?: string | undefined;
}

/** Cloud Storage. Names are relative to Hearth's own folder, and nothing outside it can be reached. */
export interface Files {
  /** An address that takes one PUT of that many bytes, also from a page of `origin`. */
  startUpload: (
    name: string,
    upload: { bytes: number; origin: string | undefined },
  ) => Promise<string>;
  /** `undefined` if there is no such file. */
  sizeOf: (name: string) => Promise<number | undefined>;
  /** No more than its first `bytes`. `undefined` if there is no such file. */
  read: (name: string, bytes: number) => Promise<Buffer | undefined>;
  write: (name: string, content: Buffer, serving: Serving) => Promise<void>;
  /** `false` if there is no `from`. The copy keeps nothing of how that is served. */
  copy: (from: string, to: string, serving: Serving) => Promise<boolean>;
  /** Their names, in order. They start with `prefix` and sort after `after`. */
  list: (prefix: string, page: { after?: string; limit: number }) => Promise<string[]>;
  /** Does nothing if there is no such file. */
  delete: (name: string) => Promise<void>;
  linkTo: (name: string, token: string) => Promise<string>;
}
