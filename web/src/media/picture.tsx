import { useMemo, useState, type CSSProperties, type ReactNode } from 'react';
import { thumbHashToDataURL } from 'thumbhash';

interface Props {
  url: string;
  alt: string;
  thumbnailUrl?: string | null;
  placeholder?: string | null;
  width?: number | null;
  height?: number | null;
  /** A frame of a fixed shape, which the picture fills. Without it, the frame has the picture's shape. */
  frame?: 'tile' | 'cover' | 'small';
}

/** Its frame has its final size from the start, so nothing moves when the picture arrives. */
export function Picture(props: Props): ReactNode {
  const { url, alt, thumbnailUrl, placeholder, width, height, frame } = props;
  const [state, setState] = useState<'loading' | 'loaded' | 'failed'>('loading');
  const blur = useMemo(() => placeholder && blurOf(placeholder), [placeholder]);
  const isSmall = frame === 'tile' || frame === 'small';
  return (
    <span
      className="picture"
      data-frame={frame}
      data-state={state}
      style={{
        ...(!frame && width && height ? shapeOf(width / height) : {}),
        // Once loaded, it would show through what is transparent.
        backgroundImage: blur && state === 'loading' ? `url(${blur})` : undefined,
      }}
    >
      <img
        src={(isSmall ? thumbnailUrl : null) ?? url}
        alt={alt}
        loading="lazy"
        onLoad={() => {
          setState('loaded');
        }}
        onError={() => {
          setState('failed');
        }}
      />
    </span>
  );
}

/** A tall picture gets a narrower frame, so that it fits on the screen. */
function shapeOf(aspectRatio: number): CSSProperties {
  return { aspectRatio, width: `clamp(3rem, ${aspectRatio} * var(--tallest), 100%)` };
}

function blurOf(placeholder: string): string {
  return thumbHashToDataURL(Uint8Array.from(atob(placeholder), (byte) => byte.charCodeAt(0)));
}
