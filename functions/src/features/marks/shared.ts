export { actionsFromMarks } from './actions';
export { countsByKind, kindCounter } from './kinds';
export { Marks, type Mark } from './marks';
