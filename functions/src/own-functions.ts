// The build of an app that has a functions.ts puts that in place of this file.
export {};
