// Run this while `npm start` is running.
import { initializeApp } from 'firebase/app';
import { getAuth, signInAnonymously } from 'firebase/auth';
import { createHearth } from 'hearth/client';

const app = initializeApp({ projectId: 'demo-hearth', apiKey: 'local' });
const hearth = createHearth(app, { emulators: true });

const { user } = await signInAnonymously(getAuth(app));
await hearth.profiles.create({ handle: `new_${user.uid.slice(0, 8)}`, displayName: 'Newcomer' });

const post = await hearth.posts.create({ text: 'Hello, @ana! My first post. #garden' });
console.log(`Posted ${post.id}. Everything under #garden:`);

const { items } = await hearth.posts.list({ tag: 'garden' });
for (const { author, text, counts } of items) {
  console.log(`  @${author.handle}: ${text} (♥ ${counts.likes})`);
}
