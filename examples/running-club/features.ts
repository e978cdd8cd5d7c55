import { club } from './club';

export const features = { club };
