import type { Attachment } from 'hearth/client';
import { FileIcon, Film, ImageIcon, Link2, Music } from 'lucide-react';
import type { ReactNode } from 'react';
import { isUploaded } from '../backend';
import { Picture } from './picture';

const kinds = {
  image: { label: 'Photo', icon: <ImageIcon /> },
  video: { label: 'Video', icon: <Film /> },
  audio: { label: 'Audio', icon: <Music /> },
  file: { label: 'File', icon: <FileIcon /> },
  link: { label: 'Link', icon: <Link2 /> },
};

const outward = { target: '_blank', rel: 'noreferrer nofollow ugc' };

/** What a post, a comment or a message carries: its photos side by side, and then the rest. */
export function Attachments({ of }: { of: Attachment[] }): ReactNode {
  const photos = of.filter(isPhoto);
  return (
    <>
      {photos.length > 0 && (
        <div className="photos">
          {photos.map((photo, index) => (
            <a key={index} href={photo.url} {...outward}>
              <Picture
                {...photo}
                alt={photo.alt || 'A photo without a description'}
                frame={photos.length > 1 ? 'tile' : undefined}
              />
            </a>
          ))}
        </div>
      )}
      {of.map((one, index) => !isPhoto(one) && <Other key={index} {...one} />)}
    </>
  );
}

/** One line for something that may have no text. */
export function summaryOf(said: { text: string; attachments: Attachment[] }): string {
  return said.text.trim() || said.attachments.map(({ type }) => kinds[type].label).join(', ');
}

function isPhoto(attachment: Attachment): attachment is Attachment & { url: string } {
  return attachment.type === 'image' && isUploaded(attachment.url);
}

function Other(attachment: Attachment): ReactNode {
  const { type, url, alt, name } = attachment;
  if (!isUploaded(url) || (type !== 'video' && type !== 'audio')) return <Card {...attachment} />;
  const Player = type;
  const label = alt || (name ?? kinds[type].label);
  return (
    <>
      <Player className="player" src={url} controls preload="metadata" aria-label={label} />
      {/* For a format that this browser can't play. */}
      <Card {...attachment} />
    </>
  );
}

/** A link card, a file, or something that is kept elsewhere, which the demo names but doesn't load. */
function Card(attachment: Attachment): ReactNode {
  const { type, url, path, alt, title, description, name, bytes, imageUrl } = attachment;
  const address = url !== null && /^https?:\/\//i.test(url) && URL.canParse(url) ? url : undefined;
  const heading = [title, name, alt, path].find(Boolean) ?? kinds[type].label;
  return (
    <a className="row attachment" href={address} {...outward}>
      {isUploaded(imageUrl) ? (
        <Picture {...attachment} url={imageUrl} frame="small" />
      ) : (
        kinds[type].icon
      )}
      <span className="grow">
        <bdi className="name one-line">{heading}</bdi>
        {description && <bdi className="one-line">{description}</bdi>}
        <span className="muted dotted">
          <span>{kinds[type].label}</span>
          {type !== 'link' && bytes !== undefined ? (
            <span>{sizeOf(bytes)}</span>
          ) : (
            <bdi>{address ? new URL(address).host : 'In the app’s own storage'}</bdi>
          )}
        </span>
      </span>
    </a>
  );
}

function sizeOf(bytes: number): string {
  return bytes < 1e6 ? `${Math.ceil(bytes / 1e3)} kB` : `${(bytes / 1e6).toFixed(1)} MB`;
}
