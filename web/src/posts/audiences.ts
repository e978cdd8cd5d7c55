import type { Post, Visibility } from 'hearth/client';

export const audiences: Record<Visibility, string> = {
  public: 'Everyone',
  followers: 'Followers',
  friends: 'Friends',
  group: 'Group',
  private: 'Only me',
};

export const repliers: Record<Post['replies'], string> = {
  everyone: 'Anyone may reply',
  following: 'People whom the author follows may reply',
  mentioned: 'Mentioned people may reply',
  nobody: 'Replies are closed',
};
