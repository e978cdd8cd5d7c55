import type { MediaDoc } from './collections';
import type { Media } from './contract';

const noFile = {
  type: null,
  url: null,
  contentType: null,
  bytes: null,
  width: null,
  height: null,
  thumbnailUrl: null,
  placeholder: null,
};

export function presentMedia(id: string, { stage, failure, file, name }: MediaDoc): Media {
  const status = stage === 'ready' || stage === 'failed' ? stage : 'processing';
  return { id, status, failure, name, ...(file ?? noFile) };
}
