// What `hearth generate` builds and loads, with the app's features and settings.
import { describeApp } from './api/describe-app';
import { checkedFeatures } from './check-own-features';
import { features as ownFeatures } from './own-features';
import { chosenFeatures } from './settings';

export const description = describeApp(checkedFeatures(chosenFeatures, ownFeatures));
