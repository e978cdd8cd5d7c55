import { hearth } from '../backend';

/** These have to be asked again after I post or pin. */
export const feedsWithoutListener = [hearth.feeds.group, hearth.feeds.profile, hearth.feeds.top];
