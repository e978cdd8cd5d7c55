// Inputs with a marker in each of their texts.
import { soon } from '../support/community';
import { marker } from './marker';

export const location = { latitude: 38.7, longitude: -9.1 };
export const link = 'https://example.com/heron';
export const phone = '+447700900123';

/** The vocabulary is for everyone. */
export const facets = { city: marker('mod vocabulary') };

/** With words that Vic can search for, and the marker as a word, a tag and a link. */
export const prose = (label) =>
  `heron #heron @vic #${marker(label)} ${link} ${link}/${marker(label)}`;
const url = (label) => `https://example.com/${marker(label)}`;

export const cardBy = (label) => ({
  type: 'link',
  url: url(`${label} card url`),
  ...Object.fromEntries(
    ['title', 'description', 'alt'].map((field) => [field, marker(`${label} card ${field}`)]),
  ),
});

export const postBy = (label) => ({
  warning: marker(`${label} warning`),
  text: prose(`${label} text`),
  attachments: [
    { type: 'image', url: url(`${label} url`), alt: marker(`${label} alt`) },
    cardBy(label),
  ],
  about: [
    { type: 'bird', id: 'heron', name: marker(`${label} reference`) },
    { type: 'bird', id: 'egret' },
  ],
  location,
});
export const pollBy = (label) => ({ poll: { options: [marker(`${label} option`), 'No'] } });
export const questionBy = (label) => ({
  title: marker(`${label} title`),
  text: prose(`${label} text`),
  tags: ['heron', marker(`${label} tag`)],
});
export const eventBy = (label) => ({
  title: marker(`${label} title`),
  description: marker(`${label} description`),
  place: marker(`${label} place`),
  startsAt: soon,
  location,
  facets,
});
export const groupBy = (label) => ({
  name: marker(`${label} name`),
  description: marker(`${label} description`),
  facets,
});
export const profileBy = (label) => ({
  displayName: `Sample ${marker(`${label} person name`)}`,
  photoUrl: url(`${label} person photo`),
  bio: marker(`${label} bio`),
  interests: ['herons', marker(`${label} interest`)],
  metadata: { note: marker(`${label} metadata`) },
});

/** New texts, each with `later` in its label, as `[person, operation, input]`. Some get refused. */
export function laterTexts({ ana, cy, vic }, things) {
  return [
    [ana, 'profiles.update', { patch: profileBy('ana later profile') }],
    [ana, 'posts.edit', { ...things.publicPost, patch: postBy('ana later post public') }],
    [ana, 'posts.create', postBy('ana later new post')],
    [ana, 'comments.create', { ...things.cysQuote, text: prose('ana later new comment') }],
    [ana, 'groups.update', { ...things.invitingGroup, patch: groupBy('ana later invitation') }],
    [
      ana,
      'events.update',
      { ...things.privateEvent, patch: eventBy('ana later event private-event') },
    ],
    [
      ana,
      'lists.protect',
      {
        ...things.sharedList,
        userId: vic.id,
        writable: [[marker('ana later list shared title paths')]],
      },
    ],
    [ana, 'lists.rename', { ...things.sharedList, title: marker('ana later list shared title') }],
    [
      ana,
      'lists.merge',
      { ...things.sharedList, patch: { n: marker('ana later list shared patch') } },
    ],
    [ana, 'friends.patch', { userId: vic.id, patch: { n: marker('ana later friendship') } }],
    ...['direct', 'together'].flatMap((name) => {
      const text = marker(`ana later conversation ${name} message`);
      return [
        [ana, 'messages.edit', { ...things[`${name}Message`], text }],
        [ana, 'messages.send', { ...things[`${name}Conversation`], text: `${text} too` }],
      ];
    }),
    [
      cy,
      'groups.update',
      { ...things.privateGroup, patch: groupBy('cy later group private details') },
    ],
    [
      cy,
      'groups.renameRole',
      { ...things.privateRole, name: marker('cy later group private role') },
    ],
    [
      cy,
      'topics.rename',
      { ...things.privateTopic, names: { en: marker('cy later group private topic') } },
    ],
  ];
}
