export { getServiceToken, InjectService, MortiseModule } from './module.js';
export {
  type AsyncOptions,
  type FeatureOptions,
  type MortiseOptions,
  MortiseService,
  type NestRequest,
  type RunOptions,
} from './options.js';
export { UseServices } from './use-services.js';
