// What the other packages may use of the runtime, as `#runtime`, although users cannot.
export {
  childrenOf,
  keysOf as schemaKeysOf,
  type Node as SchemaNode,
  recordValuesOf,
  typesOf,
  variantsOf,
} from './configuration/json-schema.js';
export { MASK, maskKeys, TextMasker, textsUnder } from './configuration/masking.js';
export type { Override } from './configuration/overrides.js';
export { asReported, type Redactor } from './core/reporter.js';
export { outsideRequests, setRequestStorage } from './core/request-storage.js';
export type { ClassDescription, ComponentDescription, MemberDescription } from './descriptors/format.js';
export { MANIFEST_FILE, MANIFEST_VERSION, readManifest } from './descriptors/manifest.js';
export { AJV_OPTIONS, defaultPid, isRequired, majorOf, ownPidPrefix, propertyLayers } from './descriptors/rules.js';
export { listed } from './diagnostics/wording.js';
export { keysOf } from './filter/condition.js';
export { parseFilter } from './filter/parse.js';
export { behindLayers } from './forwarding/forwarding.js';
export { isOwnId, shortNameOf } from './model/keys.js';
export { foldKey, isIdentifying, mergeProperties, withheldFrom, withholding } from './properties.js';
export { type AwakeTenant, awakeTenantsIn, whileAwake } from './runtime/awake-tenants.js';
export {
  declareReader,
  expectedPropertiesOf,
  followDisabled,
  followReaders,
  guardsIn,
  markIsolated,
  mirrorDisabled,
  type ReaderDescription,
  targetServiceOf,
  warnOfRenamesIn,
  watchGuardsIn,
} from './runtime/bridge.js';
export { type ClassAspect, classAspectsIn } from './runtime/class-aspects.js';
export { addProcessNames, componentsIn, type ProcessNames } from './runtime/elsewhere.js';
export { failureOf } from './runtime/failure-frames.js';
export { replaceInto } from './runtime/handle.js';
export { ambiguousTargetsIn } from './runtime/namesakes.js';
export {
  type Observed,
  type ObservedInstance,
  type Observer,
  observing,
  surroundingsOf,
} from './runtime/observation.js';
export {
  afterDeclaring,
  attributeToFile,
  expectReader,
  followSchemas,
  isGiven,
  loggerOf,
  markedSecrets,
  markSecrets,
  problemsUnder,
  setOverrides,
} from './runtime/overriding.js';
export type { Period, Step } from './runtime/periods.js';
export { type PidUse, pidUsesIn } from './runtime/pid-uses.js';
export { type ReplacementRecord, recordReplacement, replacementLogOf } from './runtime/replacement-log.js';
export { periodsOf, recordStarts, startRecording } from './runtime/start-record.js';
export {
  addRefusals,
  announceRefusals,
  attachBelowCluster,
  checkCopy,
  type DescribedStore,
  followRefusals,
  refusalsIn,
  type StoreRefusal,
  storeFactsOf,
} from './runtime/stores.js';
export { copyWarningsOf, isAsleep, type LeaseCount, leasesIn, pidsOfTenant } from './runtime/tenant-facts.js';
export { isOfThisCopy, lookupCacheOf, redactorOf, rootOf, runCallbacksIn, tenantKeysIn } from './runtime/view.js';
export {
  CAUSED_BY,
  causeLinesOf,
  checkOptions,
  checkRules,
  checkValue,
  messageOf,
  partsOf,
  type Rule,
} from './support/errors.js';
export { isNearMiss } from './support/near-miss.js';
export { printable, printableLines } from './support/text.js';
