export { type TraceCallsOptions, traceCalls } from './calls.js';
export { type TelemetryOptions, telemetry } from './telemetry.js';
