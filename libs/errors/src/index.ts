export {
  InputError,
  atField,
  blame,
  refuse,
  rethrowWith,
  type Problem,
  type ProblemCode,
} from './input-error';
