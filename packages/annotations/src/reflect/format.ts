// This front end writes what the compiler writes. Only types come from here, so nothing is loaded.
export type {
  Callbacks,
  ClassDescription,
  ClassDescriptor,
  ComponentDescription,
  MemberDescription,
  ParameterDescription,
  ServiceName,
  Setter,
} from '../../../runtime/src/descriptors/format.js';
