import type { ReadyMedia } from 'hearth/client';
import { useEffect, useId } from 'react';
import { hearth } from '../backend';
import { useSession } from '../session/session';
import { changeUploads, useUploadList, type Upload } from './upload-store';

export interface Attached {
  type: ReadyMedia['type'];
  mediaId: string;
  alt: string;
}

export interface Uploads {
  items: Upload[];
  add: (file: File) => void;
  describe: (key: number, alt: string) => void;
  /** Cancels it, if it is still on its way. */
  remove: (key: number) => void;
  /** Gives them to `send`, and forgets them once that has succeeded. */
  sendWith: <Result>(send: (attachments: Attached[]) => Promise<Result>) => Promise<Result>;
}

let lastKey = 0;

/**
 * The files of something that is being written. Each starts to upload as soon as it is chosen.
 * Under a `name`, they go on while another screen shows. Without one, leaving cancels them.
 */
export function useUploads(name?: string): Uploads {
  const ownName = useId();
  const list = `${useSession().me.id}/${name ?? ownName}`;
  const items = useUploadList(list);

  useEffect(
    () => () => {
      if (name === undefined) changeUploads(list, () => []);
    },
    [name, list],
  );

  function change(key: number, fields: Partial<Upload>): void {
    changeUploads(list, (all) =>
      all.map((item) => (item.key === key ? { ...item, ...fields } : item)),
    );
  }

  async function start(file: File): Promise<void> {
    const key = ++lastKey;
    const cancel = new AbortController();
    changeUploads(list, (all) => [...all, { key, fileName: file.name, alt: '', cancel }]);
    try {
      const media = await hearth.uploadMedia(file, {
        // Readers get the name, and have no use for a photo's.
        name: file.type.startsWith('image/') ? undefined : file.name,
        signal: cancel.signal,
        onProgress(progress) {
          change(key, { progress });
        },
      });
      change(key, { media });
    } catch (error) {
      change(key, { error });
    }
  }

  function remove(key: number): void {
    changeUploads(list, (all) => all.filter((item) => item.key !== key));
  }

  return {
    items,
    add: (file) => void start(file),
    describe(key, alt) {
      change(key, { alt });
    },
    remove,
    async sendWith(send) {
      const result = await send(items.map(asAttachment));
      for (const { key } of items) remove(key);
      return result;
    },
  };
}

function asAttachment({ media, error, alt, fileName }: Upload): Attached {
  if (media) return { type: media.type, mediaId: media.id, alt };
  throw new Error(
    error ? `Remove ${fileName} first.` : `Wait until ${fileName} is uploaded, or cancel it.`,
  );
}
