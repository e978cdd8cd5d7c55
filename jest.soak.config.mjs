import everyday, { tier, withFirestore } from './jest.config.mjs';

export default { ...everyday, projects: [tier('soak', withFirestore)] };
